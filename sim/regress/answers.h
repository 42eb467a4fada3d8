// Judges what a child said. Only a clean exit with an answer that agrees with it is a verdict.
#pragma once

#include "sim/regress/reports/results.h"
#include "support/process/job.h"

namespace fsmith::sim {

// Each sets the status in `result`, and what explains it.

// For `verify --json`.
void judge_verify(const JobResult& job, CaseResult& result);

// For `run --json`, on a configuration that expects matches.
void judge_run(const JobResult& job, const Configuration& configuration, CaseResult& result);

// For a case that could not be carried out.
void judge_error(const Error& error, CaseResult& result);

}  // namespace fsmith::sim
