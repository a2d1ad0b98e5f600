/**
 * A graph that shows every straight edge goes in; loops with provisional depths come out. Start at {@link WireframeSearch}.
 */
@NullMarked
package org.axostep.converters.faces.wireframe;

import org.jspecify.annotations.NullMarked;
