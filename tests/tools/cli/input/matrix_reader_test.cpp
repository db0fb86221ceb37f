#include "tools/cli/input/matrix_reader.hpp"

#include "tools/cli/output/records.hpp"

#include <gtest/gtest.h>

namespace krajewski::cli {
namespace {

/// A line for each matrix, and "LINE:COLUMN: CAUSE" for each fault.
std::string read(std::string_view bytes) {
  std::string log;
  TextReader text(bytes);
  read_matrices(text, {[&](const Matrix& matrix, Place) { log += nested_lists(matrix) + "\n"; },
                       [&](Place place, std::string_view cause) {
                         log += std::to_string(place.line) + ":" + std::to_string(place.column);
                         log.append(": ").append(cause).append("\n");
                       }});
  return log;
}

TEST(MatrixReader, ReadsWhatProgramsPrintAndPeopleType) {
  const std::string wanted = "[[2,-1],[-1,0]]\n";
  for (const std::string text : {"[[2,-1],[-1,0]]",
                                 "M = [\n  [2, -1],  # first\n\n  [-1, 0],\n]",
                                 "((2, -1), (-1, +0))",
                                 "array([[ 2, -1],\n       [-1,  0]], dtype=int32)",
                                 "[[ 2. -1.]\n [-1. -0.]]",
                                 "Matrix([\n[ 2, -1],\n[-1,  0]])",
                                 "matrix(ZZ, [(2, -1), (-1, 0)])",
                                 "[ 2 -1]\n[-1  0]",
                                 "{{2, -1}, {-1, 0}}",
                                 "Out[3]= {{2, -1},\n {-1, 0}} // MatrixForm",
                                 "[2 -1; -1 0];",
                                 R"($M_1 = \begin{pmatrix} 2 & -1 \\ -1 & 0 \end{pmatrix}$.)",
                                 R"(\[\left(\begin{array}{@{}rr@{}}
               2 & {-1} \\[2pt] % x
               - 1 & \phantom{-}0 \\
              \end{array}\right)\])",
                                 "2 -1\n-1 0",
                                 "2,-1\r\n-1,0\r\n",
                                 "2;-1\n-1;0",
                                 "2 -1; -1 0",
                                 "2.0e+00\t-1\n-1\t0",
                                 "\uFEFF2\u00A0−1\n–1 0",
                                 "det;Matrix\n-1;[[2,-1],[-1,0]]",
                                 R"({"n":2,"matrix":[[2,-1],[-1,0]],"det":-1})"}) {
    EXPECT_EQ(read(text), wanted) << text;
  }
}

TEST(MatrixReader, ReadsSeveral) {
  for (const std::string text :
       {"[[0,1],[1,0]]\n[[2]]\n", "0 1\n1 0\n\n2", "{{{0,1},{1,0}},\n{{2}}}",
        "[0 1]\n[1 0]\n# next\n[2]",
        R"(\begin{pmatrix}0&1\\1&0\end{pmatrix},\quad\begin{bmatrix}2\end{bmatrix})"}) {
    EXPECT_EQ(read(text), "[[0,1],[1,0]]\n[[2]]\n") << text;
  }
}

TEST(MatrixReader, NamesPlaceAndCauseAndGoesOn) {
  for (const auto& [text, fault] : std::vector<std::pair<std::string, std::string>>{
           {"[[1,−x],[0,1]]", "1:5: '−x' is not a whole number"},
           {"[[1,0.5],[0,1]]", "1:5: '0.5' is not a whole number"},
           {"[[1/2,0],[0,1]]", "1:3: '1/2' is not a whole number"},
           {"[[2-1,0],[0,1]]", "1:3: '2-1' is not a whole number"},
           {"[[1e99]]", "1:3: '1e99' is too large: the limit for an entry is 1000000"},
           {"[[1,0],\n [0]]", "2:3: row 2 has length 1, but row 1 has length 2"},
           {"[[1,0,0],[0,1,0]]", "1:3: the matrix is not square: it has 2 rows and 3 columns"},
           {"1\n2\n",
            "1:1: the matrix is not square: it has 2 rows and 1 column; an empty line separates "
            "two matrices"},
           {"[[1,0],[0,1]", "1:1: this bracket is not closed"},
           {"[[1,0],[0,1],[]]", "1:15: these brackets are empty"},
           {"[[1,0],0,1]", "1:8: this entry is in more or fewer brackets than the first"},
           {"[[0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0]]", "1:35: the matrix is larger than 16x16"},
           {"[[1e-400]]", "1:3: '1e-400' is not a whole number"},
           {"[[1,,0],[0,1]]", "1:4: a cell is empty here; write 0"},
           {"2,00;0,00\n",
            "1:3: '00' looks like the end of a number with a decimal comma; save whole numbers"},
           {R"(2\begin{pmatrix}1\end{pmatrix})",
            "1:1: a number stands before this matrix; multiply it out"},
           {"hello", "1:1: 'hello' is not a whole number"}}) {
    EXPECT_EQ(read(text + "\n[[2]]"), fault + "\n[[2]]\n") << text;
  }
  EXPECT_EQ(read(R"(\begin{pmatrix} 2)"), "1:1: this \\begin has no \\end\n");
}

TEST(MatrixReader, AnEmptyListIsNoFaultButASecondRecordOnALineIs) {
  EXPECT_EQ(read("[\n]\n"), "");
  EXPECT_EQ(read("{}"), "");
  EXPECT_EQ(read(R"({"matrix":[[2]]}{"matrix":[[4]]})"),
            "[[2]]\n1:16: another record follows; each needs a line of its own\n");
}

}  // namespace
}  // namespace krajewski::cli
