/**
 * A study: a model and the settings that every study has. A {@code StudyFile} makes one from YAML, from a Vensim or
 * XMILE model, or from a Java class.
 */
package dualclock.experiments.internal.study;
