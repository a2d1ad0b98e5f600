/**
 * Exact figures of a solid with curved faces. A Brep goes in; volume, area, centroid, genus and bounds come out. Start
 * at {@link BrepMeasures}.
 */
@NullMarked
package org.axostep.converters.kernel.brep.measure;

import org.jspecify.annotations.NullMarked;
