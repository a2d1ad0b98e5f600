package org.axostep.schemas;

import com.fasterxml.jackson.annotation.JsonAlias;
import org.jspecify.annotations.Nullable;

/**
 * What the STEP file says of the part.
 *
 * @param number the part number; the input's name if absent
 * @param revision the revision
 * @param name the part's name; the input's name if absent
 * @param description free text
 * @param author who designed it
 * @param organization who owns the design
 * @param approval an AP203 approval status, such as approved or not_yet_approved
 * @param securityClass an AP203 security level, such as unclassified or confidential
 */
public record Part(
        @Nullable String number,
        @Nullable String revision,
        @Nullable String name,
        @Nullable String description,
        @Nullable String author,
        @JsonAlias("organisation") @Nullable String organization,
        @Nullable String approval,
        @Nullable String securityClass) {
    public static final Part NONE = new Part(null, null, null, null, null, null, null, null);
}
