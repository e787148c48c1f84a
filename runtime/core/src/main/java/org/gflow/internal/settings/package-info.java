/** What a user asks of a run, joined with what the model says, and checked. */
@NullMarked
package org.gflow.internal.settings;

import org.jspecify.annotations.NullMarked;
