#pragma once

#include "core/base/report.h"
#include "core/curve/types/lifted.h"

#include <QJsonArray>
#include <QJsonObject>

// Checked access to JSON. Each function throws an error that names `what` and what stood there instead.
namespace spanwise {

/// Parses a file whose top level is an object. A syntax error names its line. A key that is given twice is
/// reported, and its last value counts; without a report it is an error.
QJsonObject parseJsonObject(const QByteArray& bytes, Report* report = nullptr);

double jsonNumber(const QJsonValue& value, std::string_view what);
int jsonInteger(const QJsonValue& value, std::string_view what);
/// False, or empty, if the value is absent.
bool jsonFlag(const QJsonValue& value, std::string_view what);
std::string jsonText(const QJsonValue& value, std::string_view what);
QJsonArray jsonArray(const QJsonValue& value, std::string_view what);
QJsonObject jsonObject(const QJsonValue& value, std::string_view what);
/// A list of numbers, each of which is a `noun`.
std::vector<double> jsonNumbers(const QJsonValue& value, const std::string& noun);

/// Reports the keys that are not among `known`, since a misspelt one would otherwise change a shape in silence.
void reportUnknownKeys(const QJsonObject& object, std::initializer_list<const char*> known, Report& report,
                       const std::string& place);

/// Collects lists of points, each with its list of weights or none, into one set of control points.
class JsonPoints {
public:
    /// Returns how many points the list had.
    Index add(const QJsonValue& points, const QJsonValue& weights);
    ControlPoints build() const;

private:
    std::vector<double> coordinates_;
    std::vector<double> weights_;
    Index count_ = 0;
    int dimension_ = 0;
};

/// The text as a JSON string, with its quotes.
std::string jsonQuoted(const std::string& text);

} // namespace spanwise
