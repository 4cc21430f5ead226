package dualclock.engine.internal.setting;

import dualclock.engine.internal.input.BadInput;

/**
 * Where a study's keys and values were written, down to the character. A settings factory gets it if that is the type
 * of its last parameter, which is then no key. Keys are dotted paths, as in {@link BadSetting}.
 */
public interface SourceMap {
    /** The text of one value or key. Offsets count its characters from 0. */
    interface Span {
        /** Such as {@code study.yaml:12:7}, or the option that gave the text. */
        String placeAt(int offset);

        /** The line of the file, or 0 if the text is not from one. */
        int lineAt(int offset);

        /** An error that shows the line, with a caret. */
        BadInput faultAt(int offset, String cause);
    }

    /** The value of a key, given the text that it was read as. */
    Span valueOf(String key, String text);

    /** The key itself or, if it was left out, the nearest one around it. */
    Span nameOf(String key);
}
