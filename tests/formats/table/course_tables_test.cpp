// Automata as courses write them, Moore and Mealy tables, and telling either from a list.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "driver/compare.h"
#include "formats/loading.h"

namespace fsmith::test {
namespace {

using namespace formats;

using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::Not;

using Files = std::vector<std::pair<std::string, std::string>>;

void expect_language(const Files& files, const std::string& regex) {
  Diagnostics diagnostics;
  const Source expected = load({.expressions = {regex}, .mode = Mode::Full}, diagnostics);
  for (const auto& [name, text] : files) {
    SCOPED_TRACE(text);
    try {
      EXPECT_FALSE(driver::compare_sources(load_text(name, text).source, expected).difference);
    } catch (const Error& error) {
      ADD_FAILURE() << error.what();
    }
  }
}

TEST(CourseTables, MovesOneToALine) {
  expect_language(
      {
          {"a.txt", "0 1 a\n1 1 b\n1\n"},
          {"a.txt", "0\t1\ta\ta\n1\t1\tb\tb\n1\t0\n"},
          {"a.txt",
           "digraph { start [shape=point]\n start -> p\n p -> q [label=a]\n"
           " q -> q [label=b]\n q [shape=doublecircle] }\n"},
          {"a.txt", "Start: p\nFinal: q\np a q\nq b q\n"},
          {"a.txt", "start p\naccept q\np q a\nq q b\n"},
          {"a.txt",
           "My first DFA\n\nstates: p, q\nalphabet: a, b\ninitial state: p\n"
           "accepting states: q\ntransitions:\np,a,q\nq,b,q\n"},
          {"a.txt", "p, a -> q\nq, b -> q\np is the start state.\nThe final states are {q}.\n"},
          {"a.txt", "Start = p\nF = {q}\np --a--> q\nq -b-> q\n"},
          {"a.txt", "Start: p\nAccept: q\np -> q : a\nq → q on b\n"},
          {"a.txt", "Start: p\nFinal: q\n(p, a, q),\n(q, b, q)\n"},
          {"a.txt", "Final states:\nq\nStart state:\np\nTransitions:\np: a -> q\nq: b -> q\n"},
          {"a.txt", "->p a *q\nq b q\n"},
          {"a.txt", "Start: 0\nFinal: 1\n0 a 1\n1 b 1\n"},
          {"a.txt",
           "M = (Q, Σ, δ, q₀, F)\nQ = {q₀, q₁}, Σ = {a, b}, F = {q₁}\n"
           "δ(q₀, a) = q₁, δ(q₀, b) = ∅\nδ(q₁, b) = {q₁}\n"},
          {"a.txt", "A = ({p,q}, {a,b}, d, p, {q})\nd(p,a) = q   d(q,b) = q\n"},
          {"a.txt", "q0 = A\nF = {B}\ndelta(A, a) -> B\ndelta(B, b) -> B\n"},
          {"a.md",
           "# HW 2\n\n- **Start state:** $q_0$\n- $F = \\{q_1\\}$\n"
           "- $\\delta(q_0, a) = q_1$\n- $\\delta(q_1, b) = q_{1}$\n"},
          {"a.csv", "Input,Next state,Present state\na,*q,->p\nb,q,q\n"},
      },
      "ab*");
}

TEST(CourseTables, TypesetAndAnnotatedTables) {
  expect_language(
      {
          {"a.txt",
           "╔════╦═══╦═══╗\n║    ║ 0 ║ 1 ║\n╠════╬═══╬═══╣\n║ →p ║ p ║ q ║\n"
           "║ *q ║ p ║ q ║\n╚════╩═══╩═══╝\n"},
          {"a.txt",
           "+-------+---+---+\n| State | 0 | 1 |\n+-------+---+---+\n| > p | p | q |\n"
           "| * q | p | q |\n+-------+---+---+\n"},
          {"a.txt", "State  0  1\np  p  q\nq  p  q\n\nStart state: p\nFinal state: q\n"},
          {"a.txt", "   0  1\np (start)  p  q\nq (final)  p  q\n"},
          {"a.tex",
           "\\documentclass{article}\n\\begin{document}\n\\begin{tabular}{|r||c|c|}\n"
           "\\toprule\n & \\multicolumn{2}{c}{Input} \\\\ \\cline{2-3}\n"
           "\\textbf{State} & \\texttt{0} & \\texttt{1} \\\\ \\midrule % header\n"
           "$\\rightarrow q_{0}$ & $q_0$ & $q_1$ \\\\\n${}^{\\ast}q_1$ & $q_0$ & $q_1$\n"
           "\\end{tabular}\n\\end{document}\n"},
          {"a.txt",
           "$$\\begin{array}{c|cc} \\delta & 0 & 1 \\\\ \\hline\n"
           "\\to p & \\{p\\} & \\{q\\} \\\\ \\star q & p & q \\end{array}$$\n"},
          {"a.html",
           "<table>\n<tr><th rowspan=2>State</th><th colspan=2>Input</th></tr>\n"
           "<tr><th>0</th><th>1</th></tr>\n<tr>\n<td>-&gt;p</td>\n<td>p</td>\n<td>q</td>\n"
           "</tr>\n<tr><td>*<b>q</b><td>p<td>q\n</table>\n"},
          {"a.csv", "$\\delta$,$0$,$1$\n$\\to q_0$,$q_0$,$q_1$\n*$q_1$,$q_0$,$q_1$\n"},
          {"a.csv",
           "State,Next state (x = 0),Next state (x = 1),Meaning\n"
           "->p,p,q,no 1 yet\n*q,p,q,saw a 1\n"},
          {"a.csv", "State,on 0,on 1,ε-closure\n->p,p,q,p\n*q,p,q,q\n"},
          {"a.tsv", "NFA states\tDFA state\t0\t1\n->{0,1}\tA\tA\tB\n*{1,2}\tB\tA\tB\n"},
          {"a.csv", "No.,State,0,1\n1,->p,p,q\n2,*q,p,q\n"},
          {"a.csv", ",0,1\n->[p],[p],[q,p]\n*[p,q],p,{q, p}\n"},
          {"a.csv", ",0,1\n->p,p,[p,q]\n*q,null,Phi\n"},
      },
      "[01]*1");
}

TEST(CourseTables, MooreAndMealyDetectors) {
  expect_language(
      {
          {"a.csv", "PS,x=0,x=1,Z\nA,B,A,0\nB,B,C,0\nC,B,A,1\n"},
          {"a.csv", "State,Input = 0,Input = 1,Output\nC,B,A,1\nA (reset),B,A,0\nB,B,C,0\n"},
          {"a.txt", "PS   NS,z\n     x=0   x=1\nA    B,0   A,0\nB    B,0   A,1\n"},
          {"a.csv", "State,0,1,Detect\n->A,B,A,0\nB,B,C,0\nC,B,A,1\n"},
          {"a.csv", "State,0,1,Output z\n->0,1,0,0\n1,1,2,0\n2,1,0,1\n"},
          {"a.csv", "State,0,1\n->A/0,B,A\nB/0,B,C\nC/1,B,A\n"},
          {"a.csv", "Present state,Next state,,Output\n,x=0,x=1,\nA,B,A,0\nB,B,C,0\nC,B,A,1\n"},
          {"a.txt",
           "Present    Next state      Output\nstate      w = 0   w = 1   z\n"
           "A          B       A       0\nB          B       C       0\n"
           "C          B       A       1\n"},
          {"a.txt",
           "Present state   Next state    Output\n                x=0   x=1\n"
           "A               B     A       0\nB               B     C       0\n"
           "C               B     A       1\n"},
          {"a.md",
           "|Present state|Next state||Output||\n|-|-|-|-|-|\n||x=0|x=1|x=0|x=1|\n"
           "|00|01|00|0|0|\n|01|01|00|0|1|\n"},
          {"a.csv",
           "State,Next (x=0),Next (x=1),Output (x=0),Output (x=1)\nA,B,A,0,0\nB,B,A,0,1\n"},
          {"a.csv", "State,0,1\n->A,\"B,0\",\"A,0\"\nB,\"(B, 0)\",\"(A, 1)\"\n"},
          {"a.txt", "State  x=0    x=1\nS0     S1 / 0  S0 / 0\nS1     S1 / 0  S0 / 1\n"},
          {"a.csv", "Present state,Input,Next state,Output\nA,0,B,0\nA,1,A,0\nB,0,B,0\nB,1,A,1\n"},
          {"a.csv", "State,x,Next,z\nA,0,B,0\n,1,A,\nB,0,B,0\n,1,C,\nC,0,B,1\n,1,A,\n"},
          {"a.txt", "Start: A\nA 0/0 B\nA 1/0 A\nB 0/0 B\nB 1/1 A\n"},
      },
      "[01]*01");
}

TEST(CourseTables, EachOutputIsAPattern) {
  for (const std::string text :
       {"State,a,b,y,z\n->p,q,r,0,0\nq,q,r,1,0\nr,q,r,1,1\n",
        "State,a,b,Outputs\n->p,q,r,00\nq,q,r,10\nr,q,r,11\n", "State,a,b\n->p,p/10,p/11\n",
        "State,a,b,a,b,a,b\n->p,p,p,1,1,0,1\n", "from,input,to,z1,z0\n->p,a,p,1,0\np,b,p,1,1\n"}) {
    SCOPED_TRACE(text);
    const Loaded table = load_text("a.csv", text);
    EXPECT_THAT(table.matched(""), IsEmpty());
    EXPECT_THAT(table.matched("ba"), ElementsAre(0));
    EXPECT_THAT(table.matched("ab"), ElementsAre(0, 1));
    EXPECT_THAT(warnings_of(table), ElementsAre(HasSubstr("pattern 1 matches where")));
  }
}

TEST(CourseTables, FaultsAreNamed) {
  const std::vector<std::pair<std::string, std::string>> faults{
      {"State,a,Output\n->p,p,2\n", "2:7: the output '2' is neither 0 nor 1"},
      {"State,a\n->p,p/yes\n", "2:5: the output 'yes' is neither 0 nor 1"},
      {"State,a,b\n->p,p/0,p/01\n", "2:9: this output has 2 bits, and the first has 1"},
      {"State,a\n->p,q/0\nq,p\n", "3:3: the output is missing"},
      {"State,Input a,Input b\n->p,p,r\n", "2:7: the state 'r' has no row"},
      {"F = {q}\nδ(p, a) = q\n", "1:1: no start state is marked"},
      {"State 0 1\np p q\nq* p q\n", "2:1: the table has no start state"},
      {"q0 a q1\nq1 b q1\n", "1:1: no start state is marked"},
      {"Start: p\nδ(p, a) = p\nδ(p b) = p\n", "3:1: this line is neither a move nor a definition"},
      {"Start: p\nF = {q}\np: a -> q, b -> p\nq: a -> q\n",
       "3:1: this line is neither a move nor a definition"},
      {".i 1\n.o 1\n0 a a 0\n", "1:1: this is a KISS2 state machine, a format that is not read"},
  };
  for (const auto& [text, message] : faults) {
    EXPECT_THAT(errors_of("a.txt", text), ElementsAre(message)) << text;
  }
}

TEST(CourseTables, DoubtsAreWarnedOf) {
  const std::vector<std::pair<std::string, std::string>> doubts{
      {"State,0,1,z\n->0,1,0,0\n*1,1,0,1\n", "read as the symbol z, but may be an output"},
      {"State,a,Output\np,p,1\n", "starts in its first state"},
      {"State,a,Output\n->*p,q,0\nq,q,1\n", "only outputs count"},
      {"F = {p}\nState,a\n->p,q\n*q,q\n", "name different states"},
      {"F = {r}\nState,a\n->p,q\n*q,q\n", "this line is not read: the state 'r' has no row"},
      {"Σ = {a}\nStart: p\nF = {p}\np b p\n", "symbols that this line lacks"},
      {"Start: 0\nFinal: 1\n0 0 1\n0 1 0\n1 0 1\n", "symbols and states look alike"},
      {"idle coin paid\npaid push idle\n", "looks like an automaton"},
      {"q0,q1,q2\n0,1\nq0\nq2\nq0,0,q1\nq1,1,q2\nq2,0,q2\n", "looks like an automaton"},
      {"0 1 a\n1 0 b\n", "looks like an automaton"},
  };
  for (const auto& [text, message] : doubts) {
    EXPECT_THAT(warnings_of(load_text("a.txt", text)), Contains(HasSubstr(message))) << text;
  }
}

TEST(CourseTables, AnOutputAfterEachSymbolIsMealys) {
  expect_language({{"a.csv", "State,Next (x=0),Output,Next (x=1),Output\n->A,A,0,B,0\nB,A,1,B,0\n"},
                   {"a.csv", "Present,0,out,1,out\n->A,A,0,B,0\nB,A,1,B,0\n"}},
                  "[01]*10");
  for (const char* text : {"state,z,z,0,1\n->A,0,1,A,A\n", "from,input,to,z,z\n->A,0,A,0,1\n"}) {
    EXPECT_THAT(errors_of("a.csv", text), ElementsAre(HasSubstr("output 'z' is given twice")));
  }
  EXPECT_THAT(warnings_of(load_text("a.csv", "state,0,z0,1,z1\n->A,A,0,A,1\n")),
              Contains(HasSubstr("'z0' is read as an output of each state")));
}

TEST(CourseTables, ExtraColumnsAreLeftOutByName) {
  const Files columns{
      {"Encoding", "state,0,1,Encoding\n->A,B,-,00\n*B,-,A,01\n"},
      {"Reachable", "state,0,1,Reachable\n->A,B,-,1\n*B,-,A,1\n"},
      {"Reachable", "F = {B}\nstate,0,1,Reachable\n->A,B,-,1\nB,-,A,1\n"},
      {"code", "state,code,0,1,Z\n->A,1,B,-,0\nB,0,-,A,1\n"},
      {"comment", "from,symbol,to,comment\n->A,0,B,first\n*B,1,A,back\n"},
      {"final", "from,symbol,to,final\n->A,0,B,0\n*B,1,A,1\n"},
      {"No", "No,state,input,next\n1,->A,0,B\n2,*B,1,A\n"},
  };
  for (const auto& [column, text] : columns) {
    expect_language({{"a.csv", text}}, "0(10)*");
    EXPECT_THAT(warnings_of(load_text("a.csv", text)),
                Contains(HasSubstr(column + "' is not read")));
  }
}

TEST(CourseTables, ContentNeverDecidesInSilence) {
  for (const std::string text :
       {"q0 a q1\nq1 b q2\n", "A 0 B\nB 1 C\n", "[0]\na,[0]->[1]\nb,[1]->[0]\n[1]\n",
        "{\"start\":\"p\",\"accept\":[\"q\"],\"transitions\":[[\"p\",\"a\",\"q\"]]}\n",
        "S -> aA | bS\nA -> b\n", "From q0 on 0 go to q1\n", "10 20 30\n20 30 40\n30\n",
        "200 404 500\n200\n404\n"}) {
    SCOPED_TRACE(text);
    const Loaded list = load_text("a.txt", text);
    EXPECT_EQ(list.source.mode, Mode::Search);
    EXPECT_EQ(list.source.patterns.size(), std::ranges::count(text, '\n'));
    EXPECT_THAT(warnings_of(list), Contains(HasSubstr("looks like an automaton")));
  }
  EXPECT_THAT(errors_of("a.txt", "stateDiagram-v2\n[*] --> q0\nq0 --> q1: a\nq1 --> [*]\n"),
              ElementsAre(HasSubstr("Mermaid")));
  EXPECT_THAT(warnings_of(load_text("a.txt", "0 1 a\n1\n")),
              ElementsAre(HasSubstr("--format att")));
}

TEST(CourseTables, SetsAndEllipsesListSymbols) {
  const auto forms = [](const std::string& label) {
    return Files{{"a.csv", "state,\"" + label + "\"\n->p,q\n*q,-\n"},
                 {"a.dot", "digraph { start -> p; q [shape=doublecircle]; p -> q [label=\"" +
                               label + "\"] }"}};
  };
  expect_language(forms("0,1,...,9"), "[0-9]");
  expect_language(forms("{a, …, c, x}"), "[abcx]");
  expect_language(forms("{0,1}"), "[01]");
  expect_language(forms("{,}"), "[{}]");
  for (const auto& [name, text] : forms("$\\varepsilon$")) {
    EXPECT_THAT(load_text(name, text).matched(""), ElementsAre(0));
  }
  for (const auto& [name, text] : forms("0,2,...,8")) {
    EXPECT_THAT(warnings_of(load_text(name, text)),
                Contains(HasSubstr("'...' is read as a symbol")));
  }
}

TEST(CourseTables, SymbolsStaySymbols) {
  const auto symbols = [](const std::string& text) {
    const Loaded table = load_text("a.csv", text);
    EXPECT_THAT(warnings_of(table), Not(Contains(HasSubstr("output"))));
    return table.source.alphabet.names();
  };
  EXPECT_THAT(symbols(",x,y,z\n->0,1,0,0\n*1,1,0,1\n"), ElementsAre("x", "y", "z"));
  EXPECT_THAT(symbols(",on hook,off hook\n->*p,p,p\n"), ElementsAre("on hook", "off hook"));
  EXPECT_THAT(symbols(",coin=5,coin=10\n->*p,p,p\n"), ElementsAre("coin=5", "coin=10"));
  EXPECT_THAT(symbols("state,read,next,stop\n->*p,p,p,p\n"), ElementsAre("read", "next", "stop"));
  EXPECT_THAT(symbols(",[,]\n->*p,p,p\n"), ElementsAre("[", "]"));
  EXPECT_THAT(symbols("Q  =  <\n->*p  p  p\n"), ElementsAre("=", "<"));
}

TEST(CourseTables, AListStaysAList) {
  for (const std::string text :
       {"1 2 buckle\n3 4 shut\n5\n", "404\n500\n", "10 20 30\n40 50 60\n70\n",
        "new york city\nsan jose ca\nlos angeles ca\n", "error 404 found\nerror 500 found\n",
        "state of emergency\nstate machine\nstate secret\n", "start here\nfinal answer\nend game\n",
        "foo.*bar baz\nbar.*foo baz\n", "(a|b)*abb\n(b|a)c\n(a|b|c)+\n", "GET /a\nPOST /b\n",
        "Accept: text/html\nHost: example\nAccept: image/png\n", "name,age,city\nbob,3,rome\n",
        "f(x,y)=z\nabc\ndef\n", "start: now\nstop: later\n", "a&b\\\\\nc&d\\\\\n",
        "Q1 2024 report\nQ2 2024 report\n", "1 2 3\n"}) {
    SCOPED_TRACE(text);
    const Loaded list = load_text("a.txt", text);
    EXPECT_EQ(list.source.patterns.size(), std::ranges::count(text, '\n'));
    EXPECT_EQ(list.source.mode, Mode::Search);
    EXPECT_THAT(warnings_of(list), IsEmpty());
  }
}

}  // namespace
}  // namespace fsmith::test
