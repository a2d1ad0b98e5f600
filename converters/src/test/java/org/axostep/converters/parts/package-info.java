/**
 * Seeded parts of known volume, and their drawings and meshes, for property tests and benchmarks.
 * Start at {@link org.axostep.converters.parts.RandomParts}.
 */
@NullMarked
package org.axostep.converters.parts;

import org.jspecify.annotations.NullMarked;
