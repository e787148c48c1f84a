/**
 * PNG and TIFF files as brightness. The JDK and TwelveMonkeys decode them to the samples as they are
 * stored, which no colour profile or gamma has touched.
 */
@NullMarked
package org.gflow.internal.files.picture;

import org.jspecify.annotations.NullMarked;
