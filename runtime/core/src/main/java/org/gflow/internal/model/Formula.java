package org.gflow.internal.model;

/** An expression with a value at every grid point. */
public interface Formula {
  GridFunction evaluate(Workspace grid);
}
