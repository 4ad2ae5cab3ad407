#pragma once

#include <cstddef>

// The inner loops of conversion and evaluation. Each serves every degree and dimension.
namespace spanwise::kernel {

/// Points of 2, 3 or 4 doubles. Those of 2 or 3 may have weights, by which they are not multiplied.
template <class Number>
struct Rows {
    int width = 0;
    Number* positions = nullptr;
    Number* weights = nullptr;

    /// The same, this many points further on.
    Rows operator+(std::ptrdiff_t points) const {
        return {width, positions + points * width, weights ? weights + points : nullptr};
    }
};
using Source = Rows<const double>;
using Sink = Rows<double>;

/// Consecutive spans of degree n, none of them empty, with their count+n points.
struct Spans {
    int degree = 0;
    Source points;
    /// The knot window of the first span; null if the knots are even, so that S applies.
    const double* knots = nullptr;
    std::ptrdiff_t count = 0;
};

enum class Instructions { Baseline, Avx2 };

Instructions detectInstructions() noexcept;

/// The best that this processor has.
inline Instructions bestInstructions() {
    static const Instructions best = detectInstructions();
    return best;
}

/// Writes n+1 Bézier points for each span: by S, or by Boehm's algorithm ("Inserting new knots into B-spline curves").
/// Neighbours share their joint bit for bit. `out` has the width of the points, and weights if they do.
void convert(const Spans& spans, const Sink& out, Instructions instructions = bestInstructions());

/// De Boor's algorithm, for a t between 0 and 1 in the first span, whose knots must be given. Here and below, the
/// length of the span must be a normal double, so that its reciprocal is finite.
void pointOnSpan(const Spans& span, double t, double* out, Instructions instructions = bestInstructions());

/// The blossom of a span at n arguments; or, if `raised`, that of the same span seen as one degree higher, at n+1.
struct Blossom {
    int degree = 0;
    const double* window = nullptr;
    const double* arguments = nullptr;
    bool raised = false;
};

/// Writes the coefficient of each of the span's n+1 control points in the blossom.
void blossomCoefficients(const Blossom& blossom, double* shares);

/// Writes the blossom's value. If that is one of the control points, it is copied bit for bit.
void pointOf(const Blossom& blossom, const Source& points, const Sink& out,
             Instructions instructions = bestInstructions());

/// A Bézier piece as n+1 lifted points, over the parameters from `start` to just before `end`.
struct Piece {
    int degree = 0;
    const double* lifted = nullptr;
    double start = 0;
    double end = 1;
    int dimension = 2;
    bool rational = false;
};

/// Evaluates at the parameters until one lies outside the piece, and returns how many points it has written.
std::ptrdiff_t pointsOnPiece(const Piece& piece, const double* parameters, std::ptrdiff_t count, double* out,
                             Instructions instructions = bestInstructions());

} // namespace spanwise::kernel
