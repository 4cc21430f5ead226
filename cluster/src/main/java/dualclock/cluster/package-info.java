/** Makes the runs of a sweep on Apache Spark. Scheduling, retries and the transport of files are all Spark's own. */
package dualclock.cluster;
