/** Measures the stages with JMH, and the product as whole processes. */
@NullMarked
package org.axostep.benchmarks;

import org.jspecify.annotations.NullMarked;
