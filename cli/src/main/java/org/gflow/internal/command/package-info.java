/** What every command builds on: its synopsis, typed paths, and compiled models with their cache. */
@NullMarked
package org.gflow.internal.command;

import org.jspecify.annotations.NullMarked;
