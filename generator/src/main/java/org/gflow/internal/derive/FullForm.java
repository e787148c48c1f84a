package org.gflow.internal.derive;

import java.util.ArrayList;
import java.util.List;

/**
 * A formula as heads and operands, such as {@code Times(-1/2, Sin(v0))}. Questions go to Symja in
 * this form, answers come back and are kept in it, and the list of functions writes its rules in it.
 */
record FullForm(String head, List<FullForm> operands) {
  /** The variable that every question is about. */
  static final FullForm T = of("t");

  static FullForm of(String head, FullForm... operands) {
    return new FullForm(head, List.of(operands));
  }

  static FullForm of(int number) {
    return of(Integer.toString(number));
  }

  /** The dummy with the given number; with arguments, an unknown function of them. */
  static FullForm dummy(int number, FullForm... arguments) {
    return of("v" + number, arguments);
  }

  /** Reads what {@link #toString} writes. */
  static FullForm parse(String text) {
    return new Parser(text).next();
  }

  FullForm operand(int position) {
    return operands.get(position);
  }

  boolean isNumber() {
    return head.charAt(0) == '-' || Character.isDigit(head.charAt(0));
  }

  /** The value of a whole number or a fraction. */
  double number() {
    int bar = head.indexOf('/');
    return bar < 0
        ? Double.parseDouble(head)
        : Double.parseDouble(head.substring(0, bar)) / Double.parseDouble(head.substring(bar + 1));
  }

  boolean isDummy() {
    return head.length() > 1 && head.charAt(0) == 'v' && Character.isDigit(head.charAt(1));
  }

  int dummyNumber() {
    return Integer.parseInt(head.substring(1));
  }

  @Override
  public String toString() {
    return write(new StringBuilder()).toString();
  }

  private StringBuilder write(StringBuilder text) {
    text.append(head);
    for (int i = 0; i < operands.size(); i++) {
      operands.get(i).write(text.append(i == 0 ? "(" : ", "));
    }
    return operands.isEmpty() ? text : text.append(')');
  }

  private static final class Parser {
    private final String text;
    private int at;

    Parser(String text) {
      this.text = text;
    }

    FullForm next() {
      int start = at;
      while (at < text.length() && "(,)".indexOf(text.charAt(at)) < 0) {
        at++;
      }
      String head = text.substring(start, at).strip();
      List<FullForm> operands = new ArrayList<>();
      if (at < text.length() && text.charAt(at) == '(') {
        while (text.charAt(at++) != ')') {
          operands.add(next());
        }
      }
      return new FullForm(head, operands);
    }
  }
}
