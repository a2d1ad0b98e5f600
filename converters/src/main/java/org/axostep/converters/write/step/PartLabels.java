package org.axostep.converters.write.step;

import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.axostep.schemas.Job;
import org.axostep.schemas.Part;
import org.axostep.schemas.ProblemCode;
import org.axostep.schemas.Refusal;
import org.jspecify.annotations.Nullable;

/** What a file says of its part: the job's words, checked, with a default for each that is absent. */
record PartLabels(
        String number,
        String revision,
        String name,
        String description,
        String author,
        String organization,
        String approval,
        String securityClass,
        LocalDateTime time) {
    // The only values that AP203's rules allow, each list with its default first.
    private static final List<String> APPROVALS = List.of("not_yet_approved", "approved", "disapproved", "withdrawn");
    private static final List<String> SECURITY_CLASSES =
            List.of("unclassified", "classified", "proprietary", "confidential", "secret", "top_secret");

    /** The suffix goes on the number and name, so that half of a part is not taken for the part. */
    static PartLabels of(Job job, String suffix) {
        Part part = Objects.requireNonNullElse(job.options().part(), Part.NONE);
        return new PartLabels(
                or(part.number(), job.name()) + suffix,
                or(part.revision(), ""),
                or(part.name(), job.name()) + suffix,
                or(part.description(), ""),
                or(part.author(), ""),
                or(part.organization(), ""),
                oneOf("approval", part.approval(), APPROVALS),
                oneOf("securityClass", part.securityClass(), SECURITY_CLASSES),
                LocalDateTime.ofEpochSecond(job.timestamp(), 0, ZoneOffset.UTC));
    }

    /** The time in ISO 8601, always with its seconds. */
    String timeStamp() {
        return time + (time.getSecond() == 0 ? ":00Z" : "Z");
    }

    private static String or(@Nullable String text, String fallback) {
        return text == null || text.isBlank() ? fallback : text;
    }

    private static String oneOf(String option, @Nullable String text, List<String> allowed) {
        String value = or(text, allowed.get(0))
                .strip()
                .toLowerCase(Locale.ROOT)
                .replace(' ', '_')
                .replace('-', '_');
        if (!allowed.contains(value)) {
            throw new Refusal(
                    ProblemCode.BAD_OPTIONS,
                    "AP203 does not allow '" + text + "' as part." + option + ". Use one of "
                            + String.join(", ", allowed) + ".");
        }
        return value;
    }
}
