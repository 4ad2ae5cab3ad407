#include "core/io/patches/format.h"

#include "core/curve/types/knot_windows.h"
#include "core/io/text/encoding.h"
#include "core/io/text/parsing.h"

#include <utility>

namespace spanwise {
namespace {

/// The kinds of patch in BezierView's format. The PN kinds list normals after their points.
constexpr int bvPolyhedron = 1, bvTriangular = 3, bvSquare = 4, bvTensorProduct = 5, bvRationalTensorProduct = 8,
              bvPnTriangle = 9, bvPnQuad = 10, bvRationalTriangular = 11;

/// A group's name with more blanks than this is a patch that lost its line break.
constexpr int mostBlanksInGroupName = 10;

/// Splits a free-form file at blanks and commas. Errors are placed at the line of the last token.
class Tokenizer {
public:
    explicit Tokenizer(std::string_view text) : text_(text) {}

    /// Empty at the end.
    std::string_view next() {
        constexpr const char* blanks = " \t\r\n\f\v,";
        while ((at_ = std::min(text_.find_first_not_of(blanks, at_), text_.size())) < text_.size() && text_[at_] == '#')
            restOfLine();
        if (at_ == text_.size())
            return {};
        for (; counted_ < at_; ++counted_)
            line_ += text_[counted_] == '\n' || (text_[counted_] == '\r' && text_[counted_ + 1] != '\n') ? 1 : 0;
        at_ = std::min(text_.find_first_of(blanks, at_), text_.size());
        return text_.substr(counted_, at_ - counted_);
    }

    std::string_view restOfLine() {
        const std::size_t start = std::exchange(at_, std::min(text_.find_first_of("\r\n", at_), text_.size()));
        return trimmed(text_.substr(start, at_ - start));
    }

    static double numberIn(std::string_view word, const char* what) {
        if (word.empty())
            fail("the file ends where ", what, " should follow");
        return finiteNumber(word, what);
    }

    static int countIn(std::string_view word, const char* what) {
        const double value = numberIn(word, what);
        if (value < 0 || value != std::floor(value))
            fail(what, " must be a whole number, but is ", excerpt(word));
        checkPointCount(value);
        return static_cast<int>(value);
    }

    double number(const char* what) { return numberIn(next(), what); }
    int count(const char* what) { return countIn(next(), what); }

    int degree(int offset = 0) {
        const int value = count("a degree") - offset;
        checkDegree(value);
        return value;
    }

    void skip(Index numbers, const char* what) {
        for (; numbers > 0; --numbers)
            number(what);
    }

    /// Each is x y z, or wx wy wz w.
    ControlPoints points(Index count, bool rational) {
        checkPointCount(total_ += count);
        Lifted rows = Lifted::Ones(count, 4);
        for (Index i = 0; i < count; ++i) {
            for (int axis = 0; axis < (rational ? 4 : 3); ++axis)
                rows(i, axis) = number("a coordinate");
            if (!(rows(i, 3) > 0))
                fail("a weight must be positive, and this is ", rows(i, 3));
        }
        return project(rows, {3, rational});
    }

    std::string place() const { return linePlace(line_); }
    std::size_t offset() const { return at_; }

private:
    std::string_view text_;
    std::size_t at_ = 0;
    std::size_t counted_ = 0;
    long long line_ = 1;
    Index total_ = 0;
};

Index triangleSize(int degree) {
    return static_cast<Index>(degree + 1) * (degree + 2) / 2;
}

std::optional<Geometry> readBvPatch(Tokenizer& words, int kind, Report& report) {
    constexpr const char* ownNormals = "the normals stored with a patch; those of its surface are used";
    if (kind == bvSquare || kind == bvTensorProduct || kind == bvRationalTensorProduct || kind == bvPnQuad) {
        const int m = words.degree();
        const int n = kind == bvSquare ? m : words.degree();
        Index normals = kind == bvPnQuad ? words.count("a degree") + 1 : 0;
        normals *= kind == bvPnQuad ? words.count("a degree") + 1 : 0;
        RectanglePatch rectangle(words.points((m + 1) * (n + 1), kind == bvRationalTensorProduct), m, n);
        words.skip(3 * normals, "a normal's coordinate");
        if (kind == bvPnQuad)
            report.skipped(ownNormals, words.place());
        return rectangle;
    }
    const std::string place = words.place();
    if (kind == bvPolyhedron) {
        const int vertices = words.count("a number of points");
        const int faces = words.count("a number of faces");
        words.skip(3 * static_cast<Index>(vertices), "a coordinate");
        for (int face = 0; face < faces; ++face)
            words.skip(words.count("a face's number of corners"), "a corner");
        report.skipped("a polyhedron", place);
        return std::nullopt;
    }
    if (kind != bvTriangular && kind != bvPnTriangle && kind != bvRationalTriangular)
        fail("there is no patch of kind ", kind, "; the kinds are 1, 3, 4, 5, 8, 9, 10 and 11");
    const int n = words.degree();
    const Index normals = kind == bvPnTriangle ? triangleSize(words.count("a degree")) : 0;
    TrianglePatch triangle(words.points(triangleSize(n), kind == bvRationalTriangular));
    words.skip(3 * normals, "a normal's coordinate");
    if (kind == bvPnTriangle)
        report.skipped(ownNormals, place);
    return triangle;
}

/// `offset` is 1 for the dialect that gives numbers of points in place of degrees.
Scene readBptAs(Tokenizer& words, int offset, Progress& progress) {
    Scene scene;
    for (const int count = words.count("the number of patches"); scene.size() < count;) {
        progress.reach(scene.size(), count);
        const int m = words.degree(offset);
        const int n = words.degree(offset);
        std::vector<Index> rows;
        for (int i = 0; i <= m; ++i)
            for (int j = 0; j <= n; ++j)
                rows.push_back(j * (m + 1) + i);
        scene.add({}, RectanglePatch(gather(words.points(std::ssize(rows), false), rows), m, n));
    }
    if (const std::string_view extra = words.next(); !extra.empty())
        fail(excerpt(extra), " follows the last of the ", scene.size(), " patches that the file declares");
    return scene;
}

} // namespace

Scene readBv(ReadJob& job) {
    const QByteArray text = decodeText(job.bytes);
    Tokenizer words(viewOf(text));
    Scene scene;
    std::string group;
    within([&] { return words.place(); },
           [&] {
               for (std::string_view word; !(word = words.next()).empty();) {
                   job.progress.reach(words.offset(), text.size());
                   if (lowered(word) == "group") {
                       // "#3" after the name is a depth of subdivision.
                       std::string_view rest = words.restOfLine();
                       if (const std::size_t mark = rest.rfind('#');
                           mark != std::string_view::npos && parseNumber(trimmed(rest.substr(mark + 1))))
                           rest = rest.substr(0, mark);
                       group = trimmed(rest.substr(std::min(rest.find_first_not_of("0123456789"), rest.size())));
                       if (std::ranges::count_if(group, [](char c) { return c == ' ' || c == '\t'; }) >
                           mostBlanksInGroupName)
                           fail("a Group line holds only a number and a name; start the patch on the next line");
                   } else if (auto patch =
                                  readBvPatch(words, Tokenizer::countIn(word, "the kind of a patch"), job.report)) {
                       scene.add({group}, std::move(*patch));
                   }
               }
           });
    return scene;
}

Scene readBpt(ReadJob& job) {
    const QByteArray text = decodeText(job.bytes);
    // Only the right dialect consumes the file exactly. If neither does, report the error of the one that read further.
    std::size_t furthest = 0;
    std::string fault;
    std::string tooHigh;
    for (const int offset : {0, 1}) {
        Tokenizer words(viewOf(text));
        try {
            return readBptAs(words, offset, job.progress);
        } catch (const Error& error) {
            // A degree above the limit is reported even if the other dialect reads a little further.
            if (offset == 0 && std::string_view(error.what()).ends_with("limit of 64"))
                tooHigh = message(words.place(), ": ", error.what());
            if (fault.empty() || words.offset() > furthest)
                fault = message(words.place(), ": ", error.what());
            furthest = words.offset();
        }
    }
    fail(tooHigh.empty() ? fault : tooHigh);
}

} // namespace spanwise
