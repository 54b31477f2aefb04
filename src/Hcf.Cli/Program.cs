using System.CommandLine;

return new RootCommand("Simulates hierarchical cell-free massive MIMO.").Parse(args).Invoke();
