"""The library's public names. Tests hold the built library and docs/library.md to them."""

_UNCERTAINTY = "chi2 dof p_value residual_in_sigmas confidence_interval calibrate"
PUBLIC = {
    "pocketfit": "LineFit ModelFit CurveFit PlaneFit Number search best_degree best_curve"
    " york median_median"
    " continued_fraction"
    " from_continued_fraction simplest_fraction FitError NumberError Undefined FormulaError"
    " DomainError",
    "Number": "text to_float num den exact",
    "LineFit": "n add remove merge y_on_x x_on_y orthogonal statistics",
    "Line": "slope intercept x",
    "Statistics": "mean minimum maximum moments r r2 residual_variance slope_error"
    " intercept_error direction normal distance dispersion errors calibrate",
    "ModelFit": "n add remove solve",
    "FittedModel": "n terms coefficients std_errors intervals parameters sse sst sd_y"
    " residual_sd r2 r2_centered adj_r2 aicc fitted residual predict prediction_interval x_for"
    " every_x_for parameter_errors " + _UNCERTAINTY,
    "YorkLine": "n slope intercept slope_error intercept_error predict prediction_interval "
    + _UNCERTAINTY,
    "Calibration": "x solutions is_inside error interval",
    "CurveFit": "solve",
    "FittedCurve": "n parameter_names parameter parameter_error parameter_interval sse sst sd_y"
    " residual_sd r2 adj_r2 aicc fitted residual predict prediction_interval x_for every_x_for "
    + _UNCERTAINTY,
    "Candidate": "name equation aicc residual_sd r2 why",
    "PlaneFit": "n add remove solve",
    "Plane": "normal distance dispersion",
    "SearchResult": "n tried skipped models",
    "Found": "formula r2 log_likelihood rms coefficients x_powers y_power",
    "Degrees": "n degrees best result",
}


def public_names() -> set[str]:
    return {name for names in PUBLIC.values() for name in names.split()}
