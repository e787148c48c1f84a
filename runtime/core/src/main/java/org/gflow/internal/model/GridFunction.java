package org.gflow.internal.model;

/** A value at every grid point, which only the {@link Workspace} that made it can read. */
public interface GridFunction {}
