#include "app/cli/commands.h"

namespace spanwise::cli {

const char* const helpText = R"(Usage: spanwise-cli COMMAND ARGUMENTS
Convert curves and patches between their B-spline and Bézier forms.

Commands:
  convert FILE [--to FORM] [--tolerance DISTANCE]
                  write the shapes in another form or format
  join FILE [--method blend|match|nearest] [--weight W] [--continuity K]
                  join the end of one curve to the start of the next, or two
                  rectangles across an edge
  apply FILE OPERATION [OPTIONS] [--shape N]
      run an operation of the editor; apply --list names them all
  sample FILE --count N | --spacing D
      print points at equal distances, with tangent and curvature
  matrix KIND --degree N
      print a conversion matrix in exact fractions
  info FILE [--json]
                  print degrees, knots, lengths, bounds and continuity

Options:
  -o FILE         write here, in the format of the extension
  --format NAME   for shapes: spanwise, json, csv, tsv, dxf, svg, step, iges,
                  tikz, tikz-figure, geomdl, bv, bpt, obj, numpy, matlab, eigen;
                  for a matrix: text, json, csv, latex, numpy, matlab, eigen
  --from WHAT     what a bare table lists: bspline (default), bezier, or points
                  for the curve to pass through
  --degree N      a bare table's degree (default 3)
  --knots ENDS    a bare table's ends: clamped (default), uniform, periodic
  --only KIND     of an IGES or STEP file: curves, or surfaces
  --parameters P  for --from points: chord (default) or centripetal
  --first SIDE, --second SIDE
                  where to join: start or end; of a rectangle, s0, s1, t0 or t1
  --opposed       the two edges run opposite ways
  --keep-joints   join without roughening the neighbouring joints
  --corner u|v|w  the corner of a triangle that --to rectangles collapses (u)
  -h, --help      print this text
  --version       print the version

Forms:
  bezier          B-splines as Bézier chains, surfaces as rectangles
  bspline         chains as B-splines with the fewest knots
  uniform         each Bézier piece or rectangle as a uniform B-spline
  polygon         the B-spline polygon that the editor shows
  cubic           curves as non-rational pieces of degree 3 at most
  quadratic       the same of degree 2 at most
  arcs            curves as tangent lines and circular arcs
  lines           curves as straight pieces
  rectangles      triangles as degenerate rectangles
  quads           each triangle as three regular rectangles
  triangles       each rectangle as its one triangle, or as two

Matrices:
  bspline-to-bezier, bezier-to-bspline
                  S and its inverse R
  bezier-power, bspline-power
                  coefficients of t^n ... t, 1
  clamped-power --points M --span I
                  the same for a span of a clamped uniform B-spline
  extraction --knots LIST --span I
                  a span's Bézier points, for any knots
  elevation --by K
                  from degree N-K to N
  casteljau --by K --at T
                  K steps of de Casteljau's algorithm

Examples:
  spanwise-cli convert part.dxf --to bezier -o polygon.csv
  spanwise-cli convert part.dxf --to cubic --tolerance 0.01 -o part.svg
  spanwise-cli convert airfoil.dat --from points -o airfoil.dxf
  spanwise-cli apply scan.csv fit --from points --tolerance 0.05 -o scan.dxf
  spanwise-cli join two-curves.json --method match --continuity G2
  spanwise-cli apply part.dxf transform --scale 25.4 --rotate 90 -o turned.dxf
  spanwise-cli matrix bspline-to-bezier --degree 3 --format latex
  spanwise-cli matrix extraction --degree 2 --knots 0,0,0,1/3,1,1,1 --span 1
  spanwise-cli info part.dxf

Exit status:
  0 done, 1 bad input or failure, 2 wrong usage. FILE may be - for standard
  input. Results go to standard output, and warnings to standard error.
)";

} // namespace spanwise::cli
