export function listJobs() {}
