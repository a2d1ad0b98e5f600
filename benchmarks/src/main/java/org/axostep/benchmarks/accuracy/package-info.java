/**
 * Converts generated parts and judges each result against what the generator knows of the part. Start at {@link
 * org.axostep.benchmarks.accuracy.InputKind}, which lists the kinds of input and their targets.
 */
@NullMarked
package org.axostep.benchmarks.accuracy;

import org.jspecify.annotations.NullMarked;
