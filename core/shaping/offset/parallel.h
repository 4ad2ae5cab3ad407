#pragma once

#include "core/shaping/planar/bezier.h"

#include <spanwise/progress.h>

#include <optional>

namespace spanwise::planar {

/// What a piece of an untrimmed offset stands for.
enum class OffsetPiece {
    /// The offset of a line or an arc, or the arc around a corner.
    Exact,
    /// A cubic near the true parallel curve.
    Approximate,
    /// An arc around a spike, which is so sharp that the arc may belong to the other side.
    SpikeCap,
    /// An arc around an end, or any other piece that only closes the outline.
    Closing,
};

/// The untrimmed offset: a closed curve that winds around exactly the points within a distance to the right of the
/// source. It is the convolution with a circle of Guibas, Ramshaw and Stolfi, "A kinetic framework for computational
/// geometry" (1983).
class ParallelCurve {
public:
    /// Its cubics keep within `accuracy` at samples. Gaps below `snapping` are closed.
    ParallelCurve(double distance, double accuracy, double snapping, Progress progress);

    /// Appends the offset of a path, joined by a corner to what came before. Unless `wanted`, its pieces are `Closing`.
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
        /// The length of the piece if it is a line, and otherwise 0.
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
    /// The next corner is the cap around an end of the source, and not a part of the wanted offset.
    bool turnsRound_ = false;
    bool exact_ = true;
};

/// Removes the pieces that are smaller than `limit`, such as one between two copies of a vertex, and closes the gaps by
/// moving the ends of lines and cubics. Returns the old indices of the pieces that stay.
std::vector<std::size_t> dropTinyPieces(Path& path, double limit);

} // namespace spanwise::planar
