#pragma once

#include <algorithm>
#include <map>
#include <string>
#include <utility>
#include <vector>

namespace spanwise {

/// What a job did besides its result. Notes with one reason are counted, not repeated.
class Report {
public:
    enum class Kind { Skipped, Repaired, Assumed, Lost, Warned };

    struct Note {
        Kind kind = Kind::Skipped;
        std::string reason;
        long long count = 0;
        /// Where it happened, for the first few times.
        std::vector<std::string> places;

        std::string text() const;
    };

    void add(Kind kind, const std::string& reason, const std::string& place = {});
    void skipped(const std::string& reason, const std::string& place = {}) { add(Kind::Skipped, reason, place); }
    void repaired(const std::string& reason, const std::string& place = {}) { add(Kind::Repaired, reason, place); }
    /// The input could be read in two ways, and this is the one taken.
    void assumed(const std::string& reason, const std::string& place = {}) { add(Kind::Assumed, reason, place); }
    /// The output format cannot hold something.
    void lost(const std::string& reason, const std::string& place = {}) { add(Kind::Lost, reason, place); }
    /// Nothing is lost, but another program may misread the result.
    void warned(const std::string& reason, const std::string& place = {}) { add(Kind::Warned, reason, place); }
    void deviated(double distance) { deviation_ = std::max(deviation_, distance); }
    /// The same for a distance that was measured at samples, and so is no bound.
    void deviatedAbout(double distance);
    /// Returns the deviation so far, and resets it to 0.
    double takeDeviation() { return std::exchange(deviation_, 0); }

    const std::vector<Note>& notes() const { return notes_; }
    long long count(Kind kind) const;
    /// How far any shape has moved: a bound, unless it is sampled.
    double deviation() const { return deviation_; }
    bool isSampled() const { return sampled_; }

private:
    std::vector<Note> notes_;
    std::map<std::pair<Kind, std::string>, std::size_t> index_;
    double deviation_ = 0;
    bool sampled_ = false;
};

} // namespace spanwise
