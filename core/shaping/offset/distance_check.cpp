#include "core/shaping/offset/distance_check.h"

namespace spanwise::planar {
namespace {

std::vector<const Bezier*> piecesOf(const std::vector<Path>& paths) {
    std::vector<const Bezier*> pieces;
    for (const Path& path : paths)
        for (const Bezier& piece : path.pieces)
            pieces.push_back(&piece);
    return pieces;
}

} // namespace

DistanceCheck::DistanceCheck(const std::vector<Path>& source, double distance, double accuracy, Progress progress)
    : pieces_(piecesOf(source)), tree_(BoxTree::over(pieces_, &Bezier::box, progress)), distance_(distance),
      accuracy_(accuracy), progress_(std::move(progress)) {}

/// Lowers `nearest` to the distance from `target` to the piece, by branch and bound. The piece is no farther from its
/// chord than its control points are, which bounds the distance from both sides.
void DistanceCheck::approach(const Bezier& piece, const Point& target, double& nearest) const {
    const double toChord = distanceToSegment(piece.start(), piece.chord(), target);
    const double width = distanceFromChord(piece);
    nearest = std::min(nearest, toChord + width);
    if (toChord - width >= nearest - accuracy_)
        return;
    const auto [before, after] = piece.split(0.5);
    const bool beforeFirst = (target - after.start()).dot(piece.chord()) < 0;
    approach(beforeFirst ? before : after, target, nearest);
    approach(beforeFirst ? after : before, target, nearest);
}

DistanceCheck::Miss DistanceCheck::worstOn(const Path& offset) const {
    Miss worst;
    const auto measure = [&](const Point& point) {
        double nearest = std::numeric_limits<double>::infinity();
        tree_.approach(point, nearest, [&](int piece) { approach(*pieces_[piece], point, nearest); });
        // The true distance lies up to the accuracy below what was found.
        const double miss = std::max(distance_ - nearest, nearest - accuracy_ - distance_);
        if (!(miss <= worst.distance))
            worst = {miss, point};
    };
    for (const Bezier& piece : offset.pieces) {
        progress_.check();
        const int count = piece.degree() == 3 ? 4 : 2;
        for (int i = 0; i < count; ++i)
            measure(piece.at(static_cast<double>(i) / count));
    }
    if (!offset.closed && !offset.pieces.empty())
        measure(offset.pieces.back().end());
    return worst;
}

} // namespace spanwise::planar
