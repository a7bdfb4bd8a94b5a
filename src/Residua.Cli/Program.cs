return new System.CommandLine.RootCommand("Repairs infeasible optimisation models.").Parse(args).Invoke();
