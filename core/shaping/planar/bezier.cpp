#include "core/shaping/planar/bezier.h"

#include <algorithm>

namespace spanwise::planar {
namespace {

using Control = Bezier::Control;

/// One step of de Casteljau's algorithm. It is exact at both ends, and in a coordinate that both points share.
Control mixed(const Control& from, const Control& to, double t, bool rational) {
    if (t == 1)
        return to;
    if (!rational)
        return {from.point + t * (to.point - from.point)};
    const double weight = (1 - t) * from.weight + t * to.weight;
    return {from.point + (t * to.weight / weight) * (to.point - from.point), weight};
}

/// De Casteljau's algorithm, until the first `count` controls are all that is left.
void reduce(std::span<Control> controls, std::size_t count, double t, bool rational) {
    for (std::size_t size = controls.size(); size > count; --size)
        for (std::size_t i = 0; i + 1 < size; ++i)
            controls[i] = mixed(controls[i], controls[i + 1], t, rational);
}

/// The signed area that the line from `origin` to the piece sweeps, by three-point Gauss–Legendre quadrature.
double areaSwept(const Bezier& piece, const Point& origin) {
    // Uneven weights crowd most of the curve into a short range of the parameter, which the quadrature would miss.
    if (piece.isRational() && !hasEvenWeights(piece, 2)) {
        const auto [before, after] = piece.split(0.5);
        return areaSwept(before, origin) + areaSwept(after, origin);
    }
    constexpr std::array nodes{0.1127016653792583, 0.5, 0.8872983346207417};
    constexpr std::array weights{5.0 / 18, 8.0 / 18, 5.0 / 18};
    double twice = crossZ(piece.start() - origin, piece.chord());
    const int panels = piece.degree() == 1 ? 0 : piece.degree() > 3 || piece.isRational() ? 4 * piece.degree() : 1;
    for (int panel = 0; panel < panels; ++panel)
        for (std::size_t i = 0; i < nodes.size(); ++i) {
            const Jet jet = piece.jet((panel + nodes[i]) / panels);
            twice += weights[i] / panels * crossZ(jet.point - piece.start(), jet.velocity);
        }
    return twice / 2;
}

} // namespace

Bezier::Bezier(int degree, bool rational) : degree_(degree), rational_(rational) {
    if (size() > few_.size())
        many_.resize(size());
}

Bezier::Bezier(std::initializer_list<Point> points) : Bezier(static_cast<int>(points.size()) - 1, false) {
    for (int i = 0; i <= degree_; ++i)
        controls()[i].point = points.begin()[i];
}

Bezier::Bezier(const ControlPoints& controls, Index first, int degree) : Bezier(degree, false) {
    for (int i = 1; i <= degree && controls.isRational(); ++i)
        rational_ = rational_ || (degree > 1 && controls.weight(first + i) != controls.weight(first));
    for (int i = 0; i <= degree; ++i)
        this->controls()[i] = {controls.point(first + i), rational_ ? controls.weight(first + i) : 1};
}

Box Bezier::box() const {
    Box box{start(), start()};
    for (const Control& control : controls().subspan(1))
        box.extend(control.point);
    return box;
}

Point Bezier::at(double t) const {
    if (t == 0 || t == 1)
        return t == 0 ? start() : end();
    Bezier work = *this;
    reduce(work.controls(), 1, t, rational_);
    return work.start();
}

Jet Bezier::jet(double t) const {
    if (degree_ == 1)
        return {at(t), chord(), Point::Zero()};
    Bezier work = *this;
    reduce(work.controls(), 3, t, rational_);
    const std::span<const Control> last = work.controls();
    const Control before = mixed(last[0], last[1], t, rational_);
    const Control after = mixed(last[1], last[2], t, rational_);
    const Control here = mixed(before, after, t, rational_);
    const double n = degree_;
    Jet jet{here.point, n * (after.point - before.point),
            n * (n - 1) * ((last[2].point - last[1].point) - (last[1].point - last[0].point))};
    if (rational_) {
        // The quotient rule, with the point itself as the origin.
        const auto pull = [&](const Control& control) -> Point {
            return control.weight / here.weight * (control.point - here.point);
        };
        jet.velocity *= before.weight / here.weight * after.weight / here.weight;
        jet.acceleration = n * (n - 1) * (pull(last[0]) - 2 * pull(last[1]) + pull(last[2])) -
                           2 * n * (after.weight - before.weight) / here.weight * jet.velocity;
    }
    return jet;
}

Point Bezier::tangent(double t) const {
    if (t > 0 && t < 1)
        return jet(t).velocity.normalized();
    for (int i = 1; i <= degree_; ++i)
        if (const Point leg = t <= 0 ? point(i) - start() : end() - point(degree_ - i); !leg.isZero(0))
            return leg.normalized();
    return Point::Zero();
}

std::pair<Bezier, Bezier> Bezier::split(double t) const {
    std::pair halves(*this, *this);
    const std::span<Control> before = halves.first.controls();
    const std::span<Control> after = halves.second.controls();
    for (int level = 1; level <= degree_; ++level) {
        for (int i = 0; i <= degree_ - level; ++i)
            after[i] = mixed(after[i], after[i + 1], t, rational_);
        before[level] = after[0];
    }
    return halves;
}

Bezier Bezier::part(double from, double to) const {
    if (from > to)
        return part(to, from).reversed();
    const Bezier head = to < 1 ? split(to).first : *this;
    return from > 0 ? head.split(from / to).second : head;
}

Bezier Bezier::reversed() const {
    Bezier result = *this;
    std::ranges::reverse(result.controls());
    return result;
}

Bezier Bezier::elevated(int degree) const {
    if (degree <= degree_)
        return *this;
    Bezier higher(degree_ + 1, rational_);
    higher.controls().front() = controls().front();
    higher.controls().back() = controls().back();
    for (int i = 1; i <= degree_; ++i)
        higher.controls()[i] = mixed(controls()[i], controls()[i - 1], i / (degree_ + 1.0), rational_);
    return higher.elevated(degree);
}

void Bezier::moveEnd(bool last, const Point& to) {
    Point& own = controls()[last ? degree_ : 0].point;
    Point& handle = controls()[last ? degree_ - 1 : 1].point;
    if (degree_ > 1 && handle == own)
        handle = to;
    else if (degree_ > 2)
        handle += to - own;
    own = to;
}

Path reversed(const Path& path) {
    Path result{{}, path.closed};
    result.pieces.reserve(path.pieces.size());
    for (auto piece = path.pieces.rbegin(); piece != path.pieces.rend(); ++piece)
        result.pieces.push_back(piece->reversed());
    return result;
}

Box boxOf(const Path& path) {
    Box box;
    for (const Bezier& piece : path.pieces)
        box.extend(piece.box());
    return box;
}

double distanceFromChord(const Bezier& piece) {
    const Point chord = piece.chord();
    double squared = 0;
    for (int i = 1; i < piece.degree(); ++i) {
        const Point onChord = piece.start() + nearestOnSegment(piece.start(), chord, piece.point(i)) * chord;
        squared = std::max(squared, (piece.point(i) - onChord).squaredNorm());
    }
    return std::sqrt(squared);
}

double slopeAgainst(const Bezier& piece, const Point& direction, double noise) {
    double squared = 0;
    for (int i = 0; i < piece.degree(); ++i) {
        const Point leg = piece.point(i + 1) - piece.point(i);
        const double along = leg.dot(direction);
        if (leg.squaredNorm() <= noise * noise)
            continue;
        if (along <= 0)
            return std::numeric_limits<double>::infinity();
        squared = std::max(squared, (leg - along * direction).squaredNorm() / (along * along));
    }
    return std::sqrt(squared);
}

double parameterAbreast(const Bezier& piece, const Point& direction, const Point& target) {
    const double behind = (target - piece.start()).dot(direction);
    const double ahead = (piece.end() - target).dot(direction);
    if (behind <= 0 || ahead <= 0)
        return behind <= 0 ? 0 : 1;
    // Newton's method, with bisection whenever it would leave the bracket.
    constexpr int mostSteps = 64;
    const double rounding = 4 * std::numeric_limits<double>::epsilon() * (behind + ahead + target.lpNorm<1>());
    double low = 0;
    double high = 1;
    double t = behind / (behind + ahead);
    for (int step = 0; step < mostSteps && piece.degree() > 1; ++step) {
        const Jet jet = piece.jet(t);
        const double past = (jet.point - target).dot(direction);
        if (std::abs(past) <= rounding)
            break;
        (past < 0 ? low : high) = t;
        const double next = t - past / jet.velocity.dot(direction);
        t = next > low && next < high ? next : (low + high) / 2;
    }
    return t;
}

Foot footOf(const Bezier& piece, const Point& target) {
    double t = parameterAbreast(piece, piece.chord().normalized(), target);
    Foot best{t, std::numeric_limits<double>::infinity()};
    constexpr int mostSteps = 6;
    for (int step = 0; step < mostSteps; ++step) {
        const Jet jet = piece.jet(t);
        const Point gap = target - jet.point;
        if (!(gap.norm() < best.distance))
            break;
        best = {t, gap.norm()};
        if (jet.velocity.isZero(0))
            break;
        t = std::clamp(t + gap.dot(jet.velocity) / jet.velocity.squaredNorm(), 0.0, 1.0);
        if (t == best.t)
            break;
    }
    return best;
}

bool hasEvenWeights(const Bezier& piece, double ratio) {
    const auto [least, most] = std::ranges::minmax(piece.controls(), {}, &Bezier::Control::weight);
    return most.weight <= ratio * least.weight;
}

double signedArea(const Path& loop) {
    double area = 0;
    for (const Bezier& piece : loop.pieces)
        area += areaSwept(piece, loop.pieces.front().start());
    return area;
}

} // namespace spanwise::planar
