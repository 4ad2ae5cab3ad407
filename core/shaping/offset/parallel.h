#pragma once

#include "core/shaping/planar/bezier.h"

#include <spanwise/progress.h>

#include <optional>

namespace spanwise::planar {

/// What a piece of an untrimmed offset stands for.
enum class OffsetPiece {
    /// A line or an arc beside one of the curve's, or around a corner.
    Exact,
    /// A cubic near the true parallel curve.
    Approximate,
    /// An arc around a spike that may turn the other way.
    SpikeCap,
    /// An arc around an end, or any other piece that only closes the outline.
    Closing,
};

/// A closed curve that winds around just the points within some distance to the right of another: Guibas, Ramshaw and
/// Stolfi's convolution with a circle. Its loops and reversals are still in it.
class ParallelCurve {
public:
    /// Its cubics keep within `accuracy`. A gap below `snapping` is none.
    ParallelCurve(double distance, double accuracy, double snapping, Progress progress);

    /// Goes on beside a path, after a corner if there has been one before. Unless `wanted`, its pieces are `Closing`.
    void follow(const Path& path, bool wanted);
    /// Joins the end to the start: around a corner, or around the end of a curve that was followed there and back.
    void close(bool wanted);

    const Path& path() const { return path_; }
    const std::vector<OffsetPiece>& kinds() const { return kinds_; }
    bool isExact() const { return exact_; }

private:
    /// A point of the curve, and the unit direction of travel there.
    struct Pose {
        Point point;
        Point tangent;
        /// Of the piece, if it is a line.
        double lineLength = 0;
    };
    struct Sample;

    Point beside(const Pose& pose) const;
    Sample sampleAt(const Bezier& piece, double t) const;
    std::optional<double> mitreAt(double turn, double lengthBefore, double lengthAfter) const;
    bool isNarrowNotch(const Bezier& before, const Bezier& after) const;

    void followPiece(const Bezier& piece);
    void approximate(const Bezier& piece, const Sample& from, const Sample& middle, const Sample& to, int halvings);
    void turnTo(const Pose& next, bool closing);
    void add(Bezier piece, OffsetPiece kind);

    double distance_;
    double accuracy_;
    double snapping_;
    Progress progress_;
    Path path_{{}, true};
    std::vector<OffsetPiece> kinds_;
    std::optional<Pose> first_;
    Pose last_;
    bool wanted_ = true;
    /// The next corner is the end of a curve, and no part of the offset that is wanted.
    bool turnsRound_ = false;
    bool exact_ = true;
};

/// Leaves out the pieces that are smaller than `limit`, such as that between a doubled vertex, and closes the gaps by
/// moving the ends of lines and cubics. Gives the places in the old list of the pieces that stay.
std::vector<std::size_t> dropTinyPieces(Path& path, double limit);

} // namespace spanwise::planar
