#include "tools/cli/input/matrix_reader.hpp"

#include "tools/cli/output/records.hpp"

#include <gtest/gtest.h>

#include <random>

namespace krajewski::cli {
namespace {

using Samples = std::vector<std::string>;
using Faults = std::vector<std::pair<std::string, std::string>>;

/// A line for each matrix, and "LINE:COLUMN: CAUSE" for each fault, or also for each note.
std::string read(std::string_view bytes, bool with_notes = false) {
  std::string log;
  TextReader text(bytes);
  const auto say = [&](Place place, std::string_view cause) {
    log += std::to_string(place.line) + ":" + std::to_string(place.column);
    log.append(": ").append(cause).append("\n");
  };
  read_matrices(text,
                {[&](const Matrix& matrix, Place) { log += nested_lists(matrix) + "\n"; }, say,
                 [&](Place place, std::string_view note) {
                   if (with_notes) say(place, note);
                 }});
  return log;
}

void expect_read(const Samples& samples, const std::string& wanted) {
  for (const std::string& text : samples) EXPECT_EQ(read(text), wanted + "\n") << text;
}

void expect_faults(const Faults& faults) {
  for (const auto& [text, fault] : faults) {
    EXPECT_EQ(read(text + "\n[[2]]"), fault + "\n[[2]]\n") << text;
  }
}

// Long samples go on in the next line.
// NOLINTBEGIN(bugprone-suspicious-missing-comma)

TEST(MatrixReader, ReadsWhatPeopleType) {
  expect_read({"[[2,-1],[-1,0]]", "M = [\n  [2, -1],  # first\n\n  [-1, 0],\n]",
               "((2, -1), (-1, +0))", "[2,-1], [-1,0]", "'[[2,-1],[-1,0]]'",
               "The matrix is [[2,-1],[-1,0]].", "2 -1\n-1 0", "M = 2 -1\n\t-1 0", "2\n2 -1\n-1 0",
               "2 -1; -1 0", "|   |  0 |  1 |\n|--:|---:|---:|\n| 0 |  2 | -1 |\n| 1 | -1 |  0 |",
               "2 − 1\n− 1 0", "2\t\t-1\n-1\t\t0", "\x1b[1;31m2\x1b[0m -1\n-1 0", "2,-1;-1,0;",
               "2 & -1 \\\\\n-1 & 0", "2.0e+00\t-1\n-1\t0", "\uFEFF2\u00A0−1\n–1 0",
               "|   |  a |  b |\n|:--|---:|---:|\n| a |  2 | -1 |\n| b | -1 |  0 |"},
              "[[2,-1],[-1,0]]");
}

TEST(MatrixReader, ReadsWhatRelease10Read) {
  expect_read({"2,0;-1,0"}, "[[2,0],[-1,0]]");
  expect_read({"Matrix(ZZ,[2,-1],[-1,0])"}, "[[2,-1],[-1,0]]");
}

TEST(MatrixReader, RefusesASymbolAsAFactor) {
  expect_faults(
      {{R"(\lambda [[2,-1],[-1,0]])", R"(1:1: '\lambda' may change the matrix; give the result)"},
       {"λ [[2,-1],[-1,0]]", "1:1: 'λ' may change the matrix; give the result"},
       {R"(M = i\begin{pmatrix}0&1\\-1&0\end{pmatrix})",
        "1:5: 'i' may change the matrix; give the result"}});
  expect_read({"A [[2,-1],[-1,0]]", R"(\mu = \small\begin{pmatrix}2&-1\\-1&0\end{pmatrix})"},
              "[[2,-1],[-1,0]]");
}

// Antisymmetric, so that rows are not mistaken for columns.
const std::string skew = "[[0,1,-2],[-1,0,3],[2,-3,0]]";

TEST(MatrixReader, ReadsComputerAlgebraSystems) {
  expect_read(
      {// Mathematica
       "In[1]:= m\n\nOut[1]= {{0, 1, -2}, {-1, 0, 3},\n \n>    {2, -3, 0}} // MatrixForm",
       "Out[2]//MatrixForm= 0    1    -2\n\n                    -1   0    3\n\n  2    -3   0\n",
       "({\n  {0, 1, -2},\n  {-1, 0, 3},\n  {2, -3, 0}\n })",
       "(* Created with the Wolfram Language 14 *)\n{{0., 1., -2.}, {-1., 0., 3.}, {2., -3., 0.}}",
       "List[List[0,1,-2],List[-1,0,3],List[2,-3,0]]",
       // Maple
       "> M;\n     [ 0   1  -2]\n     [          ]\nM := [-1   0   3]\n     [          ]\n     [ 2 "
       " -3   0]",
       "M := Matrix(3, 3, [[0,1,-2],[-1,0,3],[2,-3,0]]):",
       "Matrix(3,3,{(1, 2) = 1, (1, 3) = -2, (2, 1) = -1, (2, 3) = 3, (3, 1) = 2,\n(3, 2) = -3},"
       "datatype = anything,storage = rectangular,order = Fortran_order,shape = [])",
       // PARI
       "? M\n%2 = \n[ 0  1 -2]\n\n[-1  0  3]\n\n[ 2 -3  0]\n\n? matdet(M)\n%3 = 0",
       "(12:34) gp > M = [0,1,-2;-1,0,\n3;2,-3,0];",
       // GAP
       "gap> Display(M);\n[ [   0,   1,  -2 ],\n  [  -1,   0,   3 ],\n  [   2,  -3,   0 ] ]",
       "gap> M := [[0,1,-2],\n> [-1,0,3],[2,-3,0]];;",
       // Magma
       "> M;\n[ 0  1 -2]\n[-1  0  3]\n[ 2 -3  0]",
       "Matrix(IntegerRing(), 3, 3, \\[ 0, 1, -2, -1, 0, 3,\n2, -3, 0 ])",
       "MatrixAlgebra(IntegerRing(), 3) ! [ 0, 1, -2, -1, 0, 3, 2, -3, 0 ]",
       // Macaulay2
       "i2 : M\n\no2 = | 0  1  -2 |\n     | -1 0  3  |\n     | 2  -3 0  |\n\n"
       "              3       3\no2 : Matrix ZZ  <--- ZZ",
       "o3 = | .  1  -2 |\n     | -1 .  3  |\n     | 2  -3 .  |\n\no3 : MutableMatrix",
       "map(ZZ^3,ZZ^3,{{0, 1, -2}, {-1, 0, 3}, {2, -3, 0}})",
       // Sage
       "sage: M\n[ 0| 1 -2]\n[--+-----]\n[-1| 0  3]\n[ 2|-3  0]",
       "sage: matrix(ZZ, [(0, 1, -2),\n....: (-1, 0, 3), (2, -3, 0)])",
       "matrix(QQ, 3, [0,1,-2,\n -1,0,3,\n 2,-3,0])",
       "MatrixSpace(ZZ, 3, 3)([0,1,-2,-1,0,3,2,-3,0])",
       "matrix(ZZ, 3, {(0,1): 1, (0,2): -2, (1,0): -1, (1,2): 3, (2,0): 2, (2,1): -3})",
       // SymPy
       "Matrix([\n[ 0,  1, -2],\n[-1,  0,  3],\n[ 2, -3,  0]])",
       "MutableDenseMatrix([[Integer(0), Integer(1), Integer(-2)], [Integer(-1), Integer(0), "
       "Integer(3)], [Integer(2), Integer(-3), Integer(0)]])",
       "In [3]: M\nOut[3]: \n⎡0   1   -2⎤\n⎢          ⎥\n⎢-1  0   3 ⎥\n⎢          ⎥\n⎣2   -3  0 ⎦"},
      skew);
}

TEST(MatrixReader, ReadsNumericalSystems) {
  expect_read(
      {// MATLAB and Octave
       ">> M\n\nM =\n\n  3×3 int32 matrix\n\n    0    1   -2\n   -1    0    3\n    2   -3    0\n",
       "A(:,:,2) =\n\n 0 1.0000 -2.0000\n -1.0000 0 3.0000\n 2.0000 -3.0000 0",
       "# name: M\n# rows: 3\n 0.0000000e+00 1.0000000e+00 -2.0000000e+00\n -1 0 3\n 2 -3 0",
       "M = int8([0 1 -2 % first\n -1 0 3\n 2 -3 0]);",
       "M =\n\n  Columns 1 through 2\n\n  0  1\n -1  0\n  2 -3\n\n  Column 3\n\n -2\n  3\n  0\n",
       // Julia
       "julia> M\n3×3 Array{Int64,2}:\n  0   1  -2\n -1   0   3\n  2  -3   0",
       "3×3 SparseMatrixCSC{Int64, Int64} with 6 stored entries:\n  ⋅   1  -2\n -1   ⋅   3\n  2  "
       "-3   ⋅",
       "Rational{Int64}[0//1 1//1 -2//1; -1//1 0//1 3//1; 2//1 -3//1 0//1]",
       "1-element Vector{Matrix{Int8}}:\n Int8[0 1 -2; -1 0 3; 2 -3 0]",
       // NumPy
       ">>> np.zeros((3, 3)) + M\narray([[ 0,  1,\n  -2],\n [-1,  0,  3],\n [ 2, -3,  0]], "
       "dtype=int32)",
       ">>> M = np.array([[0, 1, -2],\n... [-1, 0, 3],\n... [2, -3, 0]])",
       "[[-0.  1. -2.]\n [-1.  0.  3.]\n [ 2. -3.  0.]]",
       "0.000000000000000000e+00,1.000000000000000000e+00,-2.000000000000000000e+00\n-1,0,3\n2,-3,"
       "0",
       // pandas
       "   0  1  2\n0  0  1 -2\n1 -1  0  3\n2  2 -3  0\n\n[3 rows x 3 columns]",
       ">>> df\n   a  b  c\n0  0  1 -2\n1 -1  0  3\n2  2 -3  0",
       "       0  1  2\nC      0  1 -2\nH     -1  0  3\nM3(C)  2 -3  0",
       ",0,1,2\n0,0,1,-2\n1,-1,0,3\n2,2,-3,0", "0,1,2\n0,1,-2\n-1,0,3\n2,-3,0",
       "0,0,1,-2\n1,-1,0,3\n2,2,-3,0", "Unnamed: 0,0,1,2\n0,0,1,-2\n1,-1,0,3\n2,2,-3,0",
       "pd.DataFrame([[0,1,-2],[-1,0,3],[2,-3,0]], index=[5,6,7])",
       // R
       "> M\n     [,1] [,2] [,3]\n[1,]    0    1   -2\n[2,]   -1    0    3\n[3,]    2   -3    0",
       "[[1]]\n     [,1] [,2]\n[1,] 0 1\n[2,] -1 0\n[3,] 2 -3\n     [,3]\n[1,] -2\n[2,] 3\n[3,] 0",
       "\"V1\" \"V2\" \"V3\"\n\"1\" 0 1 -2\n\"2\" -1 0 3\n\"3\" 2 -3 0",
       "\"\";\"V1\";\"V2\";\"V3\"\n\"1\";0;1;-2\n\"2\";-1;0;3\n\"3\";2;-3;0",
       "3 x 3 sparse Matrix of class \"dgCMatrix\"\n\n[1,]  .  1 -2\n[2,] -1  .  3\n[3,]  2 -3  .",
       "structure(c(0L, -1L, 2L, 1L, 0L, -3L, -2L, 3L, 0L), dim = c(3L, \n3L))",
       "M <- matrix(c(0,1,-2,\n+ -1,0,3,2,-3,0), nrow = 3, byrow = TRUE)",
       "rbind(c(0,1,-2), c(-1,0,3), c(2,-3,0))"},
      skew);
}

TEST(MatrixReader, ReadsTex) {
  expect_read(
      {R"($M_1 = \begin{pmatrix} 2 & -1 \\ -1 & 0 \end{pmatrix}$.)",
       R"(\[\left(\begin{array}{@{}r|r@{}}
                    \mathbf{2} & {-1} \\[2pt] \hline % x
                    - 1 & \phantom{-}0 \\
                  \end{array}\right)\])",
       R"(M^{(2)} &= \left[\begin{matrix}2 & -1\\-1 & \cdot\end{matrix}\right], \tag{3})",
       R"(\pmatrix{2 & -1 \cr -1 & 0})",
       R"(\bordermatrix{ & \mathbb{C} & M_2 \cr \mathbb{C} & 2 & -1 \cr M_2 & -1 & 0})",
       R"(\begin{tabular}{lrr} \toprule & 0 & 1 \\ \midrule
                  0 & 2 & $-$1 \\ 1 & -1 & 0 \\ \bottomrule \end{tabular})",
       R"(Table~\ref{t2} has $\begin{smallmatrix}2&-1\\-1&0\end{smallmatrix}$, $\det M = -1$.)"},
      "[[2,-1],[-1,0]]");
}

TEST(MatrixReader, ReadsSpreadsheetsAndRecords) {
  expect_read(
      {"2,-1\r\n-1,0\r\n", "2;-1\n-1;0", "2,0;-1,0\n-1,00;0,00", "2,0\t-1,0\n-1,0\t0,0",
       "\"2,0\",\"-1,0\"\n\"-1,0\",\"0,0\"", ",2,-1,,\n,-1,0,,\n", "sep=;\nMatrix;\n2;-1\n-1;0\n;",
       ",col 1,col 2\nrow 1,2,-1\nrow 2,-1,0", "\t1\t2\n1\t2\t-1\n2\t-1\t0",
       "n,matrix,det\n2,[[2,-1],[-1,0]],-1", "det;Matrix\n-1;[[2,-1],[-1,0]]",
       "My list\nn,matrix\n2,\"2 -1\n-1 0\"\n,\n",
       R"({"n":2,"old":[[4]],"matrix":[[2,-1],[-1,0]],"det":-1})", R"({"matrix":"[2 -1; -1 0]"})",
       "[\n  {\n    \"matrix\": [\n      [\n 2,\n -1\n ],\n"
       " [\n -1,\n 0\n ]\n    ]\n  }\n]",
       "[\n  [\n    2,\n    -1\n  ],\n  [\n    -1,\n    0\n  ]\n]"},
      "[[2,-1],[-1,0]]");
}

TEST(MatrixReader, ReadsSeveral) {
  expect_read({"[[0,1],[1,0]]\n[[2]]\n", "0 1\n1 0\n\n2", "{{{0,1},{1,0}},\n{{2}}}",
               "[0 1]\n[1 0]\n# next\n[2]", "[\n  [0 1]\n  [1 0],\n\n  [2]\n]",
               R"({"matrix":[[0,1],[1,0]]}{"matrix":[[2]]})",
               R"(\begin{pmatrix}0&1\\1&0\end{pmatrix},\quad\begin{bmatrix}2\end{bmatrix})"},
              "[[0,1],[1,0]]\n[[2]]");
  expect_read({"[\n[0 1]  [2 3]\n[1 0], [3 4]\n]", "[0 1]\n\n[1 0]\n\n[2 3]\n\n[3 4]",
               "A =\n0 1\n1 0\nB =\n2 3\n3 4", "0,1;1,0\n2,3;3,4", "0,1\n1,0\n,\n2,3\n3,4",
               "[array([[0, 1],\n [1, 0]]), array([[2, 3],\n [3, 4]])]"},
              "[[0,1],[1,0]]\n[[2,3],[3,4]]");
  expect_read({"2", "M = 2;", "%1 = Mat(2)", "[2;;]", "| 2 |", "matrix(ZZ, [2])", "array([[2]])"},
              "[[2]]");
}

TEST(MatrixReader, AListMayBeOfAnyLength) {
  std::string list = "{\n";
  for (int k = 0; k < 20'000; ++k) list += "{{2,-1},{-1,0}},\n";
  EXPECT_EQ(read(list + "}").size(), 20'000 * std::string("[[2,-1],[-1,0]]\n").size());
}

TEST(MatrixReader, RefusesWhatIsPastALimit) {
  std::string column = "{\n";
  for (int k = 0; k < 2700; ++k) column += std::string(100, ',') + "\n";
  for (const std::string& text : {column, std::string(66, '[')}) {
    EXPECT_NE(read(text).find("this passes the limit of 64 open brackets"), std::string::npos);
  }
}

TEST(MatrixReader, NamesPlaceAndCauseAndGoesOn) {
  expect_faults(
      {{"[[1,−x],[0,1]]", "1:5: '-x' is not a whole number"},
       {"[[1,0.5],[0,1]]", "1:5: '0.5' is not a whole number"},
       {"[[1/2,0],[0,1]]", "1:3: '1/2' is not a whole number"},
       {"[[2-1,0],[0,1]]", "1:3: '2-1' is not a whole number"},
       {"[[sqrt(2),0],[0,1]]", "1:3: 'sqrt(…)' is not a whole number"},
       {"[[1.00000000000000000001]]", "1:3: '1.00000000000000000001' is not a whole number"},
       {"[[1e-400]]", "1:3: '1e-400' is not a whole number"},
       {"[[1e99]]", "1:3: '1e99' is too large: the limit for an entry is 1000000"},
       {"[[1,0],\n [0]]", "2:3: row 2 has length 1, but row 1 has length 2"},
       {"[[1,0,0],[0,1,0]]", "1:3: the matrix is not square: it has 2 rows and 3 columns"},
       {"1\n\n[1 0]\n[0 1]\n[1 0]\n[0 1]",
        "[[1]]\n3:2: the matrix is not square: it has 4 rows and 2 columns; an empty line "
        "separates "
        "two matrices"},
       {"[[1,0],[0,1]", "1:1: this bracket is not closed"},
       {"[[1,0],[0,1]]]", "1:14: this bracket closes nothing"},
       {"[[1,0],[0,1],[]]", "1:14: these brackets are empty"},
       {"[[1,0],0,1]", "1:8: this entry is in more or fewer brackets than the rows"},
       {"[[0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0]]", "1:35: the matrix is larger than 16x16"},
       {"[[1,,0],[0,1]]", "1:4: a cell is empty here; write 0"},
       {"NaN 1 0\nNaN 0 1", "1:1: 'NaN' is not a whole number"},
       {",a,b,c\n1,2,1,\n2,1,0,\n3,0,1,", "2:6: a cell is empty here; write 0"},
       {"a,b,c\n2,1,\n1,0,", "2:4: a cell is empty here; write 0"},
       {"\"#REF!\",1\n1,0", "1:2: '#REF!' is a spreadsheet's error, not a number"},
       {"2,\n1,0", "1:2: a cell is empty here; write 0"},
       {"2,1\n1,#N/A", "2:3: '#N/A' is a spreadsheet's error, not a number"},
       {R"(\begin{pmatrix}2&\\&2\end{pmatrix})", "1:17: a cell is empty here; write 0"},
       {R"(\begin{pmatrix}2 1\\1 0\end{pmatrix})", "1:18: this cell holds more than one number"},
       {"[[1, ..., 0],\n [0, ..., 1]]", "1:6: '...' stands for entries that are left out"},
       {"3×3 Matrix{Int64}:\n 2", "1:1: this says '3×3', but a 1x1 matrix follows"},
       {"matrix(3, [[1,0],[0,1]])",
        "1:8: this is neither an entry nor the size of the 2x2 matrix beside it"},
       {"matrix(2, [1,0,0])",
        "1:11: this list has 3 entries, which make no square matrix of the size 2 beside it"},
       {"2: (1,1)>(1,2)", "1:1: this is a diagram, not a matrix; leave out --matrix"},
       {R"({"diagram":"2:"})",
        "1:1: this JSON object has no field \"matrix\" that is an array or a string"},
       {R"({"n":1,"matrix":[[0.5]]})", "1:19: '0.5' is not a whole number"}});
  EXPECT_EQ(read(R"(\begin{pmatrix} 2)"), "1:1: this \\begin has no \\end\n");
}

TEST(MatrixReader, EvaluatesNothing) {
  expect_faults(
      {{R"(2\begin{pmatrix}1\end{pmatrix})",
        "1:1: a number stands before this matrix; multiply it out"},
       {R"(\frac{1}{2}\begin{pmatrix}1\end{pmatrix})",
        "1:9: a number stands before this matrix; multiply it out"},
       {R"(\left(\begin{matrix}1\end{matrix}\right)^{-1})",
        "1:41: '^' may change the matrix; give the result"},
       {"M = -\n[[1]]", "1:5: '-' may change the matrix; give the result"},
       {" -⎡2 1⎤\n  ⎣1 0⎦", "1:2: '−' is not a whole number"},
       {"M = 2\n\\left(\n\\begin{matrix}1\\end{matrix}",
        "1:5: a number stands before this matrix; multiply it out"},
       {"\\tfrac12\n\\begin{matrix}1\\end{matrix}",
        "1:1: '\\tfrac12' is not a whole number\n1:1: a number stands before this matrix; multiply "
        "it out"},
       {R"(\begin{matrix}1\end{matrix} \cdot 2)",
        "1:29: '.' may change the matrix; give the result"},
       {"-Matrix([[1]])", "1:1: '-' may change the matrix; give the result"},
       {"[0 1; -1 0]'", "1:12: this may change the matrix; give the result"},
       {"np.array([[1]]).T", "1:16: '.T' may change the matrix; give the result"},
       {"{{1}} // Inverse", "1:7: '// Inverse' may change the matrix; give the result"},
       {"inv([2 1; 1 0])", "1:1: 'inv(…)' may change the matrix; give the result"},
       {"cbind(c(0,1),c(-1,0))", "1:1: 'cbind(…)' may change the matrix; give the result"}});
}

TEST(MatrixReader, NamesBothReadings) {
  const std::string two = "1:1: this has two readings: ";
  expect_faults(
      {{",\n,2",
        "2:1: this has two readings: a 2x2 matrix with empty cells, where 0 must be written, "
        "or a 1x1 matrix with a margin, which must be left out"},
       {",1\n1,2",
        two + "a 2x2 matrix whose first cell lacks its number, or a 1x1 matrix with labels"},
       {"0 1 0\n1 0 1", two + "a 2x2 matrix with row labels, or a 3x3 matrix without its last row"},
       {"0 1\n1 0\n0 1",
        two + "a 2x2 matrix with column labels, or a 2x2 matrix with a row too many"},
       {"reshape([0,1,-1,0], 2, 2)",
        "1:9: this has two readings: the list fills the rows, or the "
        "columns; give each row in brackets"},
       {"[1 - 2 0; 0 1]",
        "1:4: this '-' may subtract, or be the sign of an entry; write it without a space"}});
  EXPECT_EQ(read("0 1 2\n1 0 1\n2 1 0"), "[[0,1,2],[1,0,1],[2,1,0]]\n");
}

TEST(MatrixReader, SaysWhichNumbersItDoesNotRead) {
  EXPECT_EQ(read("Table 1\n  0 1\n0 2 1\n1 1 0\n[[2]], 7", true),
            "1:7: '1' is skipped, as part of no matrix\n"
            "2:3: the first row and column are taken as labels\n[[2,1],[1,0]]\n[[2]]\n"
            "5:8: '7' is skipped, as part of no matrix\n");
}

TEST(MatrixReader, TextWithoutAMatrixIsAFaultButAnEmptyListIsNot) {
  for (const char* text : {"hello", "# a comment", "% [[2]]", "[[a,b],[b,a]]", "a = 1\nb = 2"}) {
    EXPECT_EQ(read(text), "1:1: this text holds no matrix\n") << text;
  }
  for (const char* text : {"", "\n", "[\n]\n", "{}", "{\n}\n", "matrix,n\n"}) {
    EXPECT_EQ(read(text), "") << text;
  }
}

// The rules for labels and sizes must never change a matrix that is whole, nor pass off a part.
TEST(MatrixReader, PlainRowsAreReadWholeOrRefused) {
  std::mt19937 random(2005);
  for (int round = 0; round < 3000; ++round) {
    const std::size_t n = 2 + random() % 3;
    Matrix matrix(n, std::vector<std::int64_t>(n));
    for (std::size_t r = 0; r < n; ++r) {
      for (std::size_t c = 0; c <= r; ++c) matrix[r][c] = matrix[c][r] = random() % 4;
    }
    const char separator = " ,;\t"[random() % 4];
    std::string text;
    for (const auto& row : matrix) {
      if (&row == &matrix.back()) {
        ASSERT_FALSE(read(text).starts_with('[')) << text;
      }
      for (const std::int64_t entry : row) text += std::to_string(entry) + separator;
      text.back() = '\n';
    }
    ASSERT_EQ(read(text), nested_lists(matrix) + "\n") << text;
  }
}

// NOLINTEND(bugprone-suspicious-missing-comma)

}  // namespace
}  // namespace krajewski::cli
