/**
 * Runs the tasks of a comparison on Apache Spark, and keeps their files on any Hadoop file system.
 */
package org.congruo.spark;
