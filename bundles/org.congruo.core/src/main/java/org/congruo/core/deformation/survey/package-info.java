/**
 * The error between two surveys, from ground that stood still. Start with {@link
 * org.congruo.core.deformation.survey.SurveyError}.
 */
package org.congruo.core.deformation.survey;
