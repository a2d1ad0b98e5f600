/**
 * A closed mesh of flat facets goes in; a solid with its cylinders, cones, spheres and tori comes out. Start at {@link
 * RoundFaceFinder}.
 */
@NullMarked
package org.axostep.converters.surface.recognise;

import org.jspecify.annotations.NullMarked;
