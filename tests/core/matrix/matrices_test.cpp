#include "core/matrix/fractions.h"
#include "tests/support/reference.h"

#include <spanwise/matrices.h>

using namespace spanwise;
using exact::Fraction;
using exact::Matrix;

namespace {

Matrix parsed(const QString& text, int denominator = 1) {
    const QStringList rows = text.split(';');
    Matrix matrix(rows.size(), rows[0].simplified().split(' ').size());
    for (int i = 0; i < matrix.rows(); ++i)
        for (int j = 0; j < matrix.columns(); ++j)
            matrix(i, j) = exact::parseFraction(rows[i].simplified().split(' ')[j].toStdString()) / denominator;
    return matrix;
}

Fraction entry(const Matrix& matrix, int i, int j) {
    return j < 0 || j >= matrix.columns() ? 0 : matrix(i, j);
}

/// Degree n from degree n−1, an entry at a time; the rule may look at the entries made so far.
template <class Rule>
Matrix derive(int degree, Rule rule) {
    Matrix old = parsed("1");
    for (int n = 1; n <= degree; ++n) {
        Matrix next(n + 1, n + 1);
        for (int j = n; j >= 0; --j)
            for (int i = 0; i <= n; ++i)
                next(i, j) = rule(
                    n, i, j, [&](int r, int c) { return entry(old, r, c); }, next);
        old = next;
    }
    return old;
}

Matrix identity(int size) {
    return exact::fromDoubles(Eigen::MatrixXd::Identity(size, size));
}

} // namespace

class MatricesTest : public QObject {
    Q_OBJECT
private slots:
    void printedMatrices() {
        QVERIFY(exact::bsplineToBezier(2) == parsed("1 1 0; 0 2 0; 0 1 1", 2));
        QVERIFY(exact::bezierToBSpline(2) == parsed("2 -1 0; 0 1 0; 0 -1 2"));
        QVERIFY(exact::bsplineToBezier(3) == parsed("1 4 1 0; 0 4 2 0; 0 2 4 0; 0 1 4 1", 6));
        QVERIFY(exact::bezierPower(3) == parsed("-1 3 -3 1; 3 -6 3 0; -3 3 0 0; 1 0 0 0"));
        QVERIFY(exact::bsplinePower(3) == parsed("-1 3 -3 1; 3 -6 3 0; -3 0 3 0; 1 4 1 0", 6));
    }

    void cohenAndRiesenfeldsEndSpans() {
        QVERIFY(exact::clampedPower(3, 10, 0) == parsed("-1 7/4 -11/12 1/6; 3 -9/2 3/2 0; -3 3 0 0; 1 0 0 0"));
        QVERIFY(exact::clampedPower(3, 10, 1) ==
                parsed("-1/4 7/12 -1/2 1/6; 3/4 -5/4 1/2 0; -3/4 1/4 1/2 0; 1/4 7/12 1/6 0"));
        QVERIFY(exact::clampedPower(3, 10, 3) == exact::bsplinePower(3));
        QVERIFY(exact::clampedPower(3, 10, 5) ==
                parsed("-1/6 1/2 -7/12 1/4; 1/2 -1 1/2 0; -1/2 0 1/2 0; 1/6 2/3 1/6 0"));
        QVERIFY(exact::clampedPower(3, 10, 6) ==
                parsed("-1/6 11/12 -7/4 1; 1/2 -5/4 3/4 0; -1/2 -1/4 3/4 0; 1/6 7/12 1/4 0"));
        QVERIFY(exact::clampedPower(7, 8, 0) == exact::bezierPower(7));
    }

    void everyRecurrenceGivesS() {
        const auto upper = [](int n, int i, int j, auto s) -> Fraction {
            return ((n - j) * s(i, j - 1) + (j + 1) * s(i, j)) / n;
        };
        const auto lower = [](int n, int i, int j, auto s) -> Fraction {
            return ((n + 1 - j) * s(i - 1, j - 1) + j * s(i - 1, j)) / n;
        };
        for (const int degree : {1, 2, 3, 4, 9, 22}) {
            const Matrix want = exact::bsplineToBezier(degree);
            QVERIFY2(want == derive(degree, [&](int n, int i, int j, auto s,
                                                auto&) { return i < n ? upper(n, i, j, s) : lower(n, i, j, s); }),
                     "(7)");
            QVERIFY2(want == derive(degree, [&](int n, int i, int j, auto s,
                                                auto&) { return i == 0 ? upper(n, i, j, s) : lower(n, i, j, s); }),
                     "(8)");
            QVERIFY2(want == derive(degree,
                                    [](int n, int i, int j, auto s, Matrix& now) -> Fraction {
                                        return i == 0 ? entry(now, n, j + 1)
                                                      : Fraction(now(i - 1, j) + (s(i - 1, j - 1) - s(i - 1, j)) / n);
                                    }),
                     "(10)");
        }
    }

    void bidiagonalProductsGiveS() {
        for (const int n : {2, 3, 8}) {
            Matrix l(n, n);
            Matrix m(n, n);
            for (int j = 0; j < n; ++j) {
                l(j, j) = m(n - 1 - j, n - 1 - j) = exact::ratio(j + 1, n);
                if (j + 1 < n)
                    l(j, j + 1) = m(n - 1 - j, n - 2 - j) = exact::ratio(n - 1 - j, n);
            }
            const Matrix s = exact::bsplineToBezier(n);
            const Matrix up = exact::bsplineToBezier(n - 1) * l;
            const Matrix down = exact::bsplineToBezier(n - 1) * m;
            for (int i = 0; i < n; ++i)
                for (int j = 0; j < n; ++j) {
                    QVERIFY2(up(i, j) == s(i, j), "(12) and (13)");
                    QVERIFY2(down(i, j) == s(i + 1, j + 1), "(12) and (13)");
                }
        }
    }

    void everyRecurrenceGivesR() {
        const auto upper = [](int n, int j, int i, auto r) -> Fraction {
            return (j + 1 - n) * r(j, i - 1) + (n - j) * r(j, i);
        };
        const auto lower = [](int j, int i, auto r) -> Fraction { return j * r(j - 1, i - 1) + (1 - j) * r(j - 1, i); };
        for (const int degree : {1, 2, 3, 4, 9, 22}) {
            const Matrix want = exact::bezierToBSpline(degree);
            QVERIFY2(want == derive(degree, [&](int n, int j, int i, auto r,
                                                auto&) { return j < n ? upper(n, j, i, r) : lower(j, i, r); }),
                     "(20)");
            QVERIFY2(want == derive(degree, [&](int n, int j, int i, auto r,
                                                auto&) { return j == 0 ? upper(n, j, i, r) : lower(j, i, r); }),
                     "(21)");
            QVERIFY2(want == derive(degree,
                                    [&](int n, int j, int i, auto r, Matrix& now) -> Fraction {
                                        return j == 0 ? upper(n, j, i, r)
                                                      : Fraction(now(j - 1, i) + n * (r(j - 1, i - 1) - r(j - 1, i)));
                                    }),
                     "(23), corrected");
        }
    }

    void inverseAtAnyDegree() {
        for (const int n : {0, 1, 18, 21, 70})
            QVERIFY(exact::bsplineToBezier(n) * exact::bezierToBSpline(n) == identity(n + 1));
    }

    void extraction() {
        std::vector<Fraction> even;
        for (int k = -9; k <= 10; ++k)
            even.emplace_back(exact::ratio(k, 7));
        QVERIFY(exact::extraction(9, even, 0) == exact::bsplineToBezier(9));
        const std::vector<Fraction> knots{0, 0, 0, 1, 3, 3, 3};
        QVERIFY(exact::extraction(2, knots, 0) == parsed("1 0 0; 0 1 0; 0 2/3 1/3"));
        QVERIFY(exact::extraction(2, knots, 1) == parsed("2/3 1/3 0; 0 1 0; 0 0 1"));
        CHECK_ERROR(exact::extraction(2, knots, 2), "no span 2");
        CHECK_ERROR(exact::extraction(1, {0, 2, 1, 3}, 0), "must not decrease");
    }

    void elevationIsTheProductOfSingleSteps() {
        Matrix product = identity(8);
        for (int k = 1; k <= 7; ++k) {
            const int top = 8 - k;
            Matrix step(top + 1, top);
            for (int r = 0; r < top; ++r) {
                step(r, r) = exact::ratio(top - r, top);
                step(r + 1, r) = exact::ratio(r + 1, top);
            }
            product = product * step;
            QVERIFY(product == exact::elevation(7, k));
        }
        QVERIFY(exact::casteljau(3, 2, Fraction(1, 3)) == parsed("4 4 1 0; 0 4 4 1", 9));
        CHECK_ERROR(exact::elevation(3, 4), "from 0 to the degree, 3, and is 4");
        CHECK_ERROR(exact::casteljau(3, -1, 0), "from 0 to the degree, 3, and is -1");
    }

    void roundsToNearest() {
        test::Random random(1);
        for (int i = 0; i < 2000; ++i) {
            const int a = random.integer(-1000000, 1000000);
            const int b = random.integer(1, 1000000);
            QVERIFY(exact::nearestDouble(exact::ratio(a, b)) == static_cast<double>(a) / b);
        }
        QVERIFY(exact::nearestDouble(exact::parseFraction("9007199254740993")) == 9007199254740992.0);
        QVERIFY(exact::nearestDouble(exact::parseFraction("9007199254740993.0000000001")) == 9007199254740994.0);
        QVERIFY(bsplineToBezierMatrix(5)(0, 2) == 0.55);
        for (const char* bad : {"", "1/0", "one", "1.2.3", "1e99999", "--1"})
            QVERIFY2(test::errorOf([&] { exact::parseFraction(bad); }) != "no error", bad);
    }
};

QTEST_GUILESS_MAIN(MatricesTest)
#include "matrices_test.moc"
