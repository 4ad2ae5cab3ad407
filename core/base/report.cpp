#include "core/base/report.h"

#include "core/base/message.h"

#include <array>

namespace spanwise {
namespace {

// A broken file can have millions of faults, and the report must stay readable.
constexpr std::size_t placesKept = 8;
constexpr std::size_t reasonsKept = 200;

} // namespace

std::string Report::Note::text() const {
    constexpr std::array verbs{"skipped", "repaired", "assumed", "not written", "beware"};
    std::string result = message(verbs[static_cast<int>(kind)], ' ', count, "×: ", reason);
    for (std::size_t i = 0; i < places.size(); ++i)
        result += (i == 0 ? " (" : ", ") + places[i];
    if (!places.empty())
        result += count > std::ssize(places) ? ", …)" : ")";
    return result;
}

void Report::add(Kind kind, const std::string& reason, const std::string& place) {
    const bool room = notes_.size() < reasonsKept || index_.contains({kind, reason});
    const auto [entry, isNew] = index_.try_emplace({kind, room ? reason : "for further reasons"}, notes_.size());
    if (isNew)
        notes_.push_back({kind, entry->first.second});
    Note& note = notes_[entry->second];
    ++note.count;
    if (!place.empty() && note.places.size() < placesKept)
        note.places.push_back(place);
}

void Report::deviatedAbout(double distance) {
    deviated(distance);
    sampled_ = sampled_ || distance > 0;
}

long long Report::count(Kind kind) const {
    long long sum = 0;
    for (const Note& note : notes_)
        sum += note.kind == kind ? note.count : 0;
    return sum;
}

} // namespace spanwise
