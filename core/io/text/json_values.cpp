#include "core/io/text/json_values.h"

#include "core/io/text/encoding.h"
#include "core/io/text/json_keys.h"
#include "core/io/text/parsing.h"

#include <QJsonDocument>

#include <algorithm>

namespace spanwise {
namespace {

// What a valid document may spend on a control point. A chain of lines has five lists and objects for two points.
constexpr double mostListsPerPoint = 2.5;
constexpr double mostCommasPerPoint = 8;

/// Qt reads −0 as the integer 0. To keep its sign, it is handed to Qt as this string.
constexpr const char* minusZero = "-0";

std::string describe(const QJsonValue& value) {
    switch (value.type()) {
    case QJsonValue::String: return "is the text " + excerpt(value.toString().toStdString());
    case QJsonValue::Double: return "is " + numberText(value.toDouble());
    case QJsonValue::Array: return "is a list";
    case QJsonValue::Object: return "is an object";
    case QJsonValue::Bool: return value.toBool() ? "is true" : "is false";
    case QJsonValue::Null: return "is null";
    default: return "is missing";
    }
}

void expect(bool holds, const QJsonValue& value, std::string_view what, const char* kind) {
    if (!holds)
        fail(what, " must be ", kind, ", but ", describe(value));
}

std::optional<double> asNumber(const QJsonValue& value) {
    if (value.isDouble())
        return value.toDouble();
    return value.toString() == QLatin1String(minusZero) ? std::optional(-0.0) : std::nullopt;
}

/// Quotes each −0, and checks the size limits before Qt builds its tree, which is many times as large as the text.
QByteArray prepared(const QByteArray& bytes) {
    const std::string_view text = viewOf(bytes);
    QByteArray edited;
    std::size_t copied = 0;
    Index depth = 0;
    Index lists = 0;
    Index commas = 0;
    std::size_t i = 0;
    within([&] { return lineAt(text, i); },
           [&] {
               for (; i < text.size(); ++i) {
                   const char c = text[i];
                   if (c == '"') {
                       for (++i; i < text.size() && text[i] != '"'; ++i)
                           i += text[i] == '\\' ? 1 : 0;
                   } else if (c == '[' || c == '{') {
                       checkNesting(++depth);
                       checkPointCount(++lists / mostListsPerPoint);
                   } else if (c == ']' || c == '}') {
                       --depth;
                   } else if (c == ',') {
                       checkPointCount(++commas / mostCommasPerPoint);
                   } else if (c == '-' && text.substr(i + 1).starts_with('0') && i > 0 && (text[i - 1] | ' ') != 'e') {
                       const std::size_t end = std::min(text.find_first_not_of("0.", i + 1), text.size());
                       const std::string_view token = text.substr(i, end - i);
                       if (text.substr(end, 1).find_first_of("123456789eE") == std::string_view::npos &&
                           parseNumber(token)) {
                           edited.append(&text[copied], static_cast<qsizetype>(i - copied))
                               .append('"')
                               .append(minusZero)
                               .append('"');
                           copied = end;
                       }
                   }
               }
           });
    return copied == 0 ? bytes : edited.append(bytes.mid(static_cast<qsizetype>(copied)));
}

/// The text around a syntax error, since Qt's messages, such as "illegal number" for NaN, do not show it.
std::string textNear(std::string_view text, std::size_t offset) {
    constexpr std::size_t reach = 16;
    offset = std::min(offset, text.size());
    const std::size_t lineStart = offset == 0 ? 0 : text.find_last_of("\r\n", offset - 1) + 1;
    text.remove_prefix(std::max(lineStart, offset - std::min(offset, reach)));
    text = trimmed(text.substr(0, text.find_first_of("\r\n")));
    return text.empty() ? "" : ", near " + excerpt(text);
}

} // namespace

QJsonObject parseJsonObject(const QByteArray& bytes, Report* report) {
    const QByteArray text = prepared(decodeText(bytes));
    if (trimmed(viewOf(text)).empty())
        fail("the file is empty");
    QJsonParseError error;
    const QJsonDocument document = QJsonDocument::fromJson(text, &error);
    if (error.error != QJsonParseError::NoError)
        fail(lineAt(viewOf(text), error.offset), ": not valid JSON: ", error.errorString().toStdString(),
             textNear(viewOf(text), error.offset));
    if (!document.isObject())
        fail("line 1: the file must be a JSON object, but is a list");
    for (const auto& [key, line] : repeatedKeys(viewOf(text))) {
        if (!report)
            fail(linePlace(line), ": the key ", excerpt(key), " is given twice");
        report->assumed("the key " + excerpt(key) + " is given twice, and its last value counts", linePlace(line));
    }
    return document.object();
}

double jsonNumber(const QJsonValue& value, std::string_view what) {
    const auto number = asNumber(value);
    expect(number.has_value(), value, what, "a number");
    return *number;
}

int jsonInteger(const QJsonValue& value, std::string_view what) {
    const double number = jsonNumber(value, what);
    expect(number == std::floor(number), value, what, "a whole number");
    return clampedToInt(number);
}

bool jsonFlag(const QJsonValue& value, std::string_view what) {
    expect(value.isBool() || value.isUndefined(), value, what, "true or false");
    return value.toBool();
}

std::string jsonText(const QJsonValue& value, std::string_view what) {
    expect(value.isString() || value.isUndefined() || value.isNull(), value, what, "text");
    return value.toString().toStdString();
}

QJsonArray jsonArray(const QJsonValue& value, std::string_view what) {
    expect(value.isArray(), value, what, "a list");
    return value.toArray();
}

QJsonObject jsonObject(const QJsonValue& value, std::string_view what) {
    expect(value.isObject(), value, what, "an object");
    return value.toObject();
}

std::vector<double> jsonNumbers(const QJsonValue& value, const std::string& noun) {
    const QJsonArray list = jsonArray(value, "the " + noun + 's');
    std::vector<double> numbers;
    numbers.reserve(list.size());
    for (const QJsonValue item : list) {
        const auto number = asNumber(item);
        numbers.push_back(number ? *number : jsonNumber(item, message(noun, ' ', numbers.size())));
    }
    return numbers;
}

void reportUnknownKeys(const QJsonObject& object, std::initializer_list<const char*> known, Report& report,
                       const std::string& place) {
    for (const QString& key : object.keys())
        if (std::ranges::none_of(known, [&](const char* name) { return key == QLatin1String(name); }))
            report.skipped("the unknown key " + excerpt(key.toStdString()), place);
}

Index JsonPoints::add(const QJsonValue& points, const QJsonValue& weights) {
    const QJsonArray list = jsonArray(points, "the points");
    checkPointCount(count_ + list.size());
    for (qsizetype i = 0; i < list.size(); ++i) {
        const QJsonValue item = list[i];
        const QJsonArray point = item.isArray() ? item.toArray() : jsonArray(item, message("point ", i));
        if (point.size() != 2 && point.size() != 3)
            fail("point ", i, " must have two or three coordinates, but has ", point.size());
        dimension_ = std::max(dimension_, static_cast<int>(point.size()));
        for (int axis = 0; axis < 3; ++axis) {
            const auto number = axis < point.size() ? asNumber(point[axis]) : 0.0;
            coordinates_.push_back(number ? *number : jsonNumber(point[axis], message("xyz"[axis], " of point ", i)));
        }
    }
    if (!weights.isUndefined() && !weights.isNull()) {
        const std::vector<double> numbers = jsonNumbers(weights, "weight");
        if (std::ssize(numbers) != list.size())
            fail("there are ", counted(std::ssize(numbers), "weight"), " for ", counted(list.size(), "point"));
        weights_.resize(count_, 1);
        weights_.insert(weights_.end(), numbers.begin(), numbers.end());
    }
    count_ += list.size();
    return list.size();
}

ControlPoints JsonPoints::build() const {
    Eigen::VectorXd weights = Eigen::VectorXd::Ones(weights_.empty() ? 0 : count_);
    std::copy(weights_.begin(), weights_.end(), weights.data());
    return {Eigen::Map<const Points>(coordinates_.data(), count_, 3).leftCols(dimension_), std::move(weights)};
}

std::string jsonQuoted(const std::string& text) {
    const QByteArray list = QJsonDocument(QJsonArray{QString::fromStdString(text)}).toJson(QJsonDocument::Compact);
    return list.mid(1, list.size() - 2).toStdString();
}

} // namespace spanwise
