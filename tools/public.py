"""The library's public names. Tests hold the built library and its manual to them."""

_UNCERTAINTY = "chi2 dof p_value residual_in_sigmas confidence_interval calibrate"
PUBLIC = {
    "pocketfit": "LineFit ModelFit CurveFit PlaneFit Number search best_degree best_curve"
    " york median_median fit_table fit Window"
    " continued_fraction"
    " from_continued_fraction simplest_fraction FitError NumberError Undefined FormulaError"
    " DomainError",
    "Number": "text to_float num den exact",
    "pocketplot": "plot rgb",
    "Fit": "function code slope intercept n predict x_for calibrate derived unknowns model",
    "LineFit": "n add remove merge y_on_x x_on_y orthogonal statistics dumps loads",
    "Window": "n size add remove merge points y_on_x statistics dumps loads",
    "Line": "slope intercept x predict x_for",
    "Statistics": "mean minimum maximum moments r r2 residual_variance slope_error"
    " intercept_error direction normal distance dispersion errors calibrate"
    " sums sample_sd population_sd",
    "ModelFit": "n add remove solve",
    "FittedModel": "n terms coefficients std_errors intervals parameters sse sst sd_y"
    " residual_sd r2 r2_centered adj_r2 aicc fitted residual predict prediction_interval x_for"
    " every_x_for parameter_errors residual_y detection_limits x_intercept " + _UNCERTAINTY,
    "YorkLine": "n slope intercept slope_error intercept_error predict prediction_interval "
    + _UNCERTAINTY,
    "Calibration": "x solutions is_inside error interval",
    "CurveFit": "solve",
    "FittedCurve": "n parameter_names parameter parameter_error parameter_interval sse sst sd_y"
    " residual_sd r2 adj_r2 aicc fitted residual predict prediction_interval x_for every_x_for "
    + _UNCERTAINTY,
    "Candidate": "name equation aicc residual_sd r2 why",
    "PlaneFit": "n add remove solve",
    "Plane": "normal distance dispersion rms_distance residual",
    "Result": "n model statistics left_out derived unknowns",
    "Derived": "name expression value error interval",
    "Unknown": "label y readings calibration",
    "SearchResult": "n tried skipped models",
    "Found": "formula r2 log_likelihood rms coefficients x_powers y_power",
    "Degrees": "n degrees best result",
}


def public_names() -> set[str]:
    return {name for names in PUBLIC.values() for name in names.split()}
