/**
 * The solid: vertices, edges on curves, and faces on surfaces. A message's model goes in; checks, measures and a
 * model come out. Start at {@link Brep}.
 */
@NullMarked
package org.axostep.converters.kernel.brep;

import org.jspecify.annotations.NullMarked;
