import numpy as np
import pytest

from framework.demand.estimation.adopt import assumptions, settings_for
from framework.demand.estimation.fit import fit_logit
from framework.errors import InputError
from tests.demand.estimation.synthetic import answers_of, demand_of, small_study, synthetic_table

TABLE = synthetic_table(modes=True)


@pytest.fixture(scope="module")
def fit():
    return fit_logit(answers_of(TABLE))


def test_the_study_then_gives_each_commuter_the_fitted_probability(fit):
    table = demand_of(small_study().with_settings(settings_for(fit))).table.query("eligible")
    b = fit.coefficients["estimate"]
    utility = b["constant"] + b["mode=transit"] * (table["mode"] == "transit") + b["income"] * TABLE["income"].mean()
    utility += b["extra_cost"] * table["extra_cost"] + b["extra_min"] * table["extra_min"]
    np.testing.assert_allclose(table["probability"], 1 / (1 + np.exp(-utility)))


def test_errors_are_keyed_as_the_settings_name_their_coefficients(fit):
    errors = settings_for(fit)["demand.logit.errors"]
    assert list(errors) == ["constant", "transit", "cost", "minutes", "income"]
    assert list(errors.values()) == list(fit.coefficients["error"])


def test_a_new_fit_leaves_nothing_of_the_last(fit):
    plainer = settings_for(fit_logit(answers_of(TABLE.drop(columns=["mode", "income"]))))
    study = small_study()
    assert study.with_settings(settings_for(fit)).with_settings(plainer).digest == study.with_settings(plainer).digest


@pytest.mark.parametrize("name", ["cost", "transit", "weight"])
def test_a_covariate_that_would_be_mistaken_for_something_else_is_refused(name):
    with pytest.raises(InputError, match=f'"{name}".*another name'):
        settings_for(fit_logit(answers_of(TABLE.rename(columns={"income": name}))))


def test_modes_nobody_answered_for_and_covariates_the_survey_lacks_are_stated(fit):
    commuters = demand_of(small_study()).table
    modes, covariates = assumptions(fit, commuters)
    assert '"Carpool", "Private taxi"' in modes and '"income"' in covariates
    assert assumptions(fit, commuters.query("mode == 'car'").assign(income=1)) == ()
