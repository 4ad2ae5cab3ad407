#include <spanwise/knot_vector.h>

#include "core/base/message.h"
#include "core/base/tolerances.h"
#include "core/curve/detail/access.h"

#include <algorithm>
#include <numeric>
#include <utility>

namespace spanwise {
namespace {

void checkCounts(int degree, Index pointCount, bool periodic) {
    checkDegree(degree);
    const Index least = periodic ? 2 : degree + 1;
    if (pointCount < least)
        fail(periodic ? "a periodic curve" : message("degree ", degree), " needs at least ", least,
             " points, but there are ", std::max<Index>(pointCount, 0));
}

void checkOrder(std::span<const double> values) {
    for (std::size_t k = 0; k < values.size(); ++k) {
        if (!std::isfinite(values[k]) || !std::isfinite(values[k] - values[0]))
            fail("knot ", k, " is not a finite number");
        if (k > 0 && values[k] < values[k - 1])
            fail("knots must not decrease, but knot ", k, " is ", values[k], ", which is ", values[k - 1] - values[k],
                 " below the one before");
    }
}

/// A quick test for valid knots that form a single non-uniform run, as most from CAD do. It may give a false negative.
bool isOneNonUniformRun(int n, std::span<const double> u) {
    const std::size_t end = u.size() - n - 1;
    for (int k = 0; k < n; ++k)
        if (!(u[k] <= u[k + 1] && u[end + k] <= u[end + k + 1]))
            return false;
    // Above degree 1, a uniform span is about as long as the interval before it. Each of the two may be off by the
    // tolerance, so three times that is safe.
    double before = u[n] - u[n - 1];
    for (std::size_t k = n; k < end; ++k) {
        const double length = u[k + 1] - u[k];
        if (!(length > 0 && std::abs(length - before) > 3 * tolerance::evenSpacing * length))
            return false;
        before = length;
    }
    return n > 1 && std::isfinite(u.back() - u.front());
}

std::vector<double> integers(Index first, Index last) {
    std::vector<double> values(last - first + 1);
    std::iota(values.begin(), values.end(), static_cast<double>(first));
    return values;
}

} // namespace

void checkDegree(Index degree) {
    if (degree < 1)
        fail("the degree must be at least 1, and is ", degree);
    if (degree > maxDegree)
        fail("degree ", degree, " is past the limit of ", maxDegree);
}

const std::vector<double>& unrolledKnots(const KnotVector& knots) {
    return detail::Access::table(knots).unrolled;
}

bool isEvenSpan(const KnotVector& knots, Index span) {
    return detail::Access::table(knots).runOf(span)->even;
}

void detail::KnotTable::refuseSpan(Index span) {
    fail("there is no span ", span);
}

void detail::KnotTable::findRuns() {
    const std::vector<double>& u = unrolled;
    const int n = degree;
    const auto intervals = static_cast<Index>(u.size()) - 2 * n - 1;
    SpanRun run;
    Index spans = 0;
    Index evenTo = 1; // The intervals from first+1 to just before this one are as long as each other.
    for (Index first = 0; first < intervals; ++first) {
        if (evenTo == first + 1) {
            const double length = u[evenTo + 1] - u[evenTo];
            do
                ++evenTo;
            while (evenTo + 1 < std::ssize(u) &&
                   std::abs(u[evenTo + 1] - u[evenTo] - length) <= tolerance::evenSpacing * length);
        }
        if (u[first + n] == u[first + n + 1])
            continue;
        const bool even = evenTo >= first + 2 * n;
        if (run.count > 0 && (run.even != even || run.firstPoint + run.count != first))
            several_.push_back(std::exchange(run, {}));
        if (run.count++ == 0)
            run = {spans, first, 1, even, u[first] == u[first + n]};
        ++spans;
    }
    if (run.count == 0)
        fail("the knots leave no span to draw: all that bound the curve equal ", u[n]);
    if (several_.empty()) {
        only_ = run;
        runs = {&only_, 1};
    } else {
        several_.push_back(run);
        runs = several_;
    }
}

detail::KnotTable::KnotTable(int n, std::vector<double>&& knots, KnotVector::Kind givenAs, bool repeats)
    : degree(n), kind(givenAs), periodic(repeats), unrolled(std::move(knots)) {
    checkDegree(degree);
    pointCount = std::ssize(unrolled) - (periodic ? 2 * degree : degree) - 1;
    if (!periodic && pointCount <= degree)
        fail("degree ", degree, " needs at least ", 2 * degree + 2, " knots, but there are ", unrolled.size());
    if (isOneNonUniformRun(n, unrolled)) {
        only_ = {0, 0, std::ssize(unrolled) - 2 * n - 1, false, unrolled[0] == unrolled[n]};
        runs = {&only_, 1};
        return;
    }
    checkOrder(unrolled);
    findRuns();
}

KnotVector::KnotVector(int degree, std::vector<double>&& unrolled, Kind kind, bool periodic)
    : table_(std::make_shared<const detail::KnotTable>(degree, std::move(unrolled), kind, periodic)) {}

KnotVector::KnotVector(int degree, std::vector<double> values)
    : KnotVector(degree, std::move(values), Kind::Listed, false) {}

KnotVector KnotVector::uniform(int degree, Index pointCount) {
    checkCounts(degree, pointCount, false);
    return {degree, integers(-degree, pointCount), Kind::Uniform, false};
}

KnotVector KnotVector::clamped(int degree, Index pointCount) {
    checkCounts(degree, pointCount, false);
    std::vector<double> values = integers(-degree, pointCount);
    for (double& value : values)
        value = std::clamp(value, 0.0, static_cast<double>(pointCount - degree));
    return {degree, std::move(values), Kind::Clamped, false};
}

KnotVector KnotVector::periodic(int degree, Index pointCount) {
    checkCounts(degree, pointCount, true);
    return {degree, integers(-degree, pointCount + degree), Kind::Uniform, true};
}

KnotVector KnotVector::periodic(int degree, const std::vector<double>& period) {
    const Index m = static_cast<Index>(period.size()) - 1;
    checkCounts(degree, m, true);
    checkOrder(period);
    std::vector<double> u(period.size() + 2 * static_cast<std::size_t>(degree));
    std::copy(period.begin(), period.end(), u.begin() + degree);
    // Continuing by differences keeps knots that are equal across the seam exactly equal.
    for (Index k = degree - 1; k >= 0; --k)
        u[k] = u[k + 1] - (u[k + m + 1] - u[k + m]);
    for (Index k = degree + m + 1; k <= 2 * degree + m; ++k)
        u[k] = u[k - 1] + (u[k - m] - u[k - m - 1]);
    return {degree, std::move(u), Kind::Listed, true};
}

int KnotVector::degree() const {
    return table_->degree;
}

Index KnotVector::pointCount() const {
    return table_->pointCount;
}

KnotVector::Kind KnotVector::kind() const {
    return table_->kind;
}

bool KnotVector::isPeriodic() const {
    return table_->periodic;
}

std::span<const double> KnotVector::values() const {
    const std::span<const double> all = table_->unrolled;
    return isPeriodic() ? all.subspan(degree(), pointCount() + 1) : all;
}

double KnotVector::start() const {
    return table_->unrolled[degree()];
}

double KnotVector::end() const {
    return table_->unrolled.rbegin()[degree()];
}

Index KnotVector::spanCount() const {
    return table_->spanCount();
}

double KnotVector::spanStart(Index span) const {
    return knotWindow(*this, span)[degree()];
}

double KnotVector::spanEnd(Index span) const {
    return knotWindow(*this, span)[degree() + 1];
}

Index KnotVector::firstPoint(Index span) const {
    return table_->firstPoint(span);
}

Index KnotVector::spanAt(double u) const {
    return table_->spanFrom(table_->knotBefore(u)).first;
}

bool KnotVector::operator==(const KnotVector& other) const {
    return table_ == other.table_ || (degree() == other.degree() && kind() == other.kind() &&
                                      isPeriodic() == other.isPeriodic() && table_->unrolled == other.table_->unrolled);
}

} // namespace spanwise
