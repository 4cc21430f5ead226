/**
 * Numbers and names as messages show them, the same in every locale, and the advice for a name that is misspelt. Shared
 * between modules; not supported API.
 */
package dualclock.engine.internal.text;
