package org.gflow.internal.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.gflow.internal.check.Models.BASE;
import static org.gflow.internal.check.Models.refusal;

import org.gflow.internal.syntax.CompileException;
import org.gflow.internal.syntax.Diagnostic;
import org.gflow.internal.syntax.Excerpts;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MistakesTest {
  @Test
  void aDiagnosticSaysWhereWhatAndWhatToTry() {
    assertThat(
            refusal(BASE + "param kappa = 2\nenergy u + kapa / 2 * |grad(u)|^2").getMessage())
        .isEqualTo("""
            m.gflow:6:12: error: `kapa` is not declared
              6 | energy u + kapa / 2 * |grad(u)|^2
                |            ^^^^
              hint: did you mean the parameter `kappa`?\
            """);
  }

  /** The lines added to a correct model, the text under the carets, and words of the message. */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "energy q + q\\nshow s = q; q; not declared",
        "energy sine(u); sine; did you mean `sin`?",
        "energy u(1 - u); u; a product needs its `*`",
        "energy πx; πx; `pi * x`",
        "energy cos; cos; needs brackets",
        "energy atan2(u); atan2(u); takes 2 arguments, not 1",
        "energy if(1 < 2, u, nope); nope; not declared",
        "let unused(p) = p + nope; nope; not declared",
        "let unused(p) = p + div(u); u; takes a vector",
        "energy summ(i in 1..2, i); summ; did you mean `sum`?",
        "param t = 1; t; taken",
        "param x = 1; x; it is an axis",
        "param u = 1; u; declared twice",
        "let f(p, p) = p; p; two arguments",
        "param a = b, b = w\\nlet w = a; a; a -> b -> w -> a",
        "let f(p) = f(p)\\nenergy f(u); f; in terms of itself",
        "param a = mean(u); u; cannot depend on the fields",
        "energy grad(u); grad(u); is a vector",
        "energy u + grad(u); grad(u); cannot be added",
        "energy grad(u)^2; grad(u); `|v|^2`",
        "energy grad(u)*grad(u); grad(u)*grad(u); `dot(v, w)`",
        "energy dot(u, u); u; two vectors",
        "energy div(grad(grad(u))); grad(u); is a vector",
        "energy u < 1; u < 1; is a condition",
        "energy if(u, 1, 0); u; a condition is needed",
        "energy div(if(u < 0, grad(u), 1)); grad(u); one type",
        "energy diff(u, t); diff(u, t); forcing",
        "energy u/(1 - 1); (1 - 1); division by zero",
        "energy sqrt(-1); sqrt(-1); not a real number",
        "energy 10^400; 10^400; not a finite number",
        "param a = t; t; the time",
        "let w = sin(t)\\nparam a = w; w; as `w` does",
        "energy random(0, 1)*u; random(0, 1); random draws",
        "energy mu(u); mu(u); `monitor` and `show`",
        "energy u on x = 0; on x = 0; periodic",
        "fix u = 0 on z = 0; z; not an axis",
        "constrain mu(u) = 0; mu(u); constraint",
        "energy maximum(u); maximum(u); over the grid",
        "energy conserved(1); conserved(1); form of mobility",
        "energy k*u; k; not declared",
        "energy fourier(x, u); x; cannot depend on the coordinates",
        "param k = 1\\nenergy fourier(k + k^2, u); k; it is the wave vector",
        "param kx = 1\\nlet G = 1/kx\\nenergy fourier(G, u); G; two meanings",
        "energy sum(k in 1..2, fourier(k, u)); k; it is the wave vector",
        "field v = u\\nmobility v = 1; u; cannot depend on the fields",
        "field v = file(\"\")\\nmobility v = 1; \"\"; not a path",
        "field v\\nmobility v = 1; v; no initial state",
        "field v = 0; v; no mobility",
        "field vv = 0\\nmobility vw = 1; vw; did you mean the field `vv`?",
        "field v = 0\\nmobility v = conserved(-1); conserved(-1); negative",
        "field v = 0\\nmobility v = v*conserved(1); v; move it inside",
        "field v = 0\\nmobility v = zeromean(x); x; the coordinates",
        "mobility u with u = 1; u; two different fields",
        "mobility u = 2; u; twice",
        "noise u = u; u; the fields",
        "exact u = normal(0, 1); normal(0, 1); random draws",
        "noise u = -1; -1; negative",
        "stabilize u = x; x; the coordinates",
        "field e[i in 1..2] = 0\\nmobility e = 1\\nenergy e; e; needs an index",
        "field e[i in 1..2] = 0\\nmobility e = 1\\nenergy e1; e1; did you mean `e[1]`?",
        "field e[i in 1..2] = 0\\nmobility e = 1\\nenergy sum(i in 1..2, e[i + 1]); i + 1; 1..2",
        "field e[i in 1..2] = 0\\nmobility e = 1\\nenergy e[3/2]; 3/2; an integer",
        "field e[i in 1..2] = 0\\nmobility e[1] = 1; e; `e[2]` has no mobility",
        "field e[i in 1..2] = 0\\nfield e1 = 0\\nmobility e, e1 = 1; e1; output files",
        "param n = 2\\nfield e[i in 1..n] = 0\\nmobility e = i\\nenergy e[1]; n; literal integers",
        "energy sum(i in 4..1, u); i in 4..1; empty",
        "energy u[1]; u; not a family",
        "monitor m = u; u; one number",
        "monitor dt = mean(u); dt; history.csv",
        "monitor mean_u = mean(u); mean_u; history.csv",
        "monitor a = mean(u)\\nmonitor b = a; a; `let`",
        "show u = 1; u; output files",
        "show s = mu(2*u); 2*u; takes a field",
        "axis z, w in [0, 1] points 2\\nenergy w; w; three axes",
        "axis z in [1, 1] points 2; 1, 1; end after it starts",
        "axis z in [0, 1] points 2.5; 2.5; whole number",
        "save every 0; 0; positive",
        "run untill = 1; untill; did you mean `until`?",
        "run scheme = etdrk; etdrk; did you mean `etdrk4`?",
        "run dt = 1\\nrun dt = 2; dt; twice",
        "run dt = 0; 0; positive",
        "run seed = 0.5; 0.5; whole number",
        "model A\\nmodel B; B; twice",
        "param a = (1, b = 2\\nenergy a*b; ,; expected `)`",
        "feild v = 0\\nmobility v = 1\\nenergy v; feild; `field`",
        "field v = 0\\nmobility v = 2 v; v; a product"
      })
  void oneMistakeGivesOneDiagnostic(String lines, String culprit, String words) {
    CompileException refusal = refusal(BASE + lines);
    assertThat(refusal.diagnostics()).as(refusal.getMessage()).hasSize(1);
    Diagnostic mistake = refusal.diagnostics().get(0);
    assertThat(Excerpts.text(refusal.source(), mistake.range())).isEqualTo(culprit);
    assertThat(mistake.message() + " " + mistake.hint()).contains(words);
  }

  @Test
  void independentMistakesComeTogetherInTheOrderOfTheText() {
    CompileException refusal = refusal("""
            run scheme = rk4
            axis x in [0, 1] points 8
            field u = sin(x
            param a = 2e
            energy a*u^2 + b
            energy grad(x)
            mobilty u = 1
            """);
    assertThat(refusal.diagnostics())
        .extracting(mistake -> Excerpts.line(refusal.source(), mistake.range()))
        .containsExactly(1, 3, 4, 5, 6, 7);
  }

  @Test
  void missingStatementsAreNamed() {
    assertThat(refusal("# nothing\n").getMessage()).contains("the model is empty");
    assertThat(refusal("param a = 1").getMessage())
        .contains("no `axis` statement", "no `field` statement", "no `energy` statement");
  }
}
