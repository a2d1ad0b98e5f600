/**
 * Time budgets, guards on messages from other programs, and numbers for messages. Start at {@link Budget}.
 */
@NullMarked
package org.axostep.converters.support;

import org.jspecify.annotations.NullMarked;
