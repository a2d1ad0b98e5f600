package org.axostep.routes.inbox;

import org.axostep.routes.config.Setting;
import org.axostep.routes.config.Settings;

/** How long a file must stay unchanged before it is taken: the less it looks whole, the longer. */
record Patience(long settleMillis, long stallMillis) {
    static Patience of(Settings settings) {
        return new Patience(
                settings.duration(Setting.INBOX_SETTLE_SECONDS).toMillis(),
                settings.duration(Setting.INBOX_STALL_SECONDS).toMillis());
    }

    long millis(Ending ending) {
        return Math.max(
                settleMillis,
                switch (ending) {
                    case WHOLE -> 0;
                    case UNKNOWN -> stallMillis / 3;
                    case CUT_OFF -> stallMillis;
                });
    }
}
