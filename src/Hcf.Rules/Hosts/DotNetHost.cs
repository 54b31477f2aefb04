using System.Collections.Concurrent;
using System.Diagnostics;
using System.Numerics;
using System.Runtime.InteropServices;
using System.Runtime.Loader;
using Hcf.Radio;
using Microsoft.Win32.SafeHandles;

namespace Hcf.Rules;

/// <summary>Runs .NET rules for one worker. It is a process of its own, because a thread in an endless loop cannot be ended.</summary>
internal sealed class DotNetHost(Pipes pipes)
{
    /// <summary>The first argument with which hcf becomes this host.</summary>
    public const string Command = "--host-rules";

    private readonly Dictionary<string, RuleAssembly> _assemblies = [];
    private readonly Dictionary<string, RuleArray> _kept = [];
    private readonly ConcurrentDictionary<string, RuleArray> _ofCall = [];
    private readonly Lock _asking = new();

    /// <summary>Answers requests until standard input ends.</summary>
    public static void Serve()
    {
        using BufferedStream requests = new(Detach(0, FileAccess.Read) ?? Console.OpenStandardInput());
        using BufferedStream replies = new(Detach(1, FileAccess.Write) ?? Console.OpenStandardOutput());
        Console.SetIn(TextReader.Null);
        Console.SetOut(Console.Error);
        try
        {
            new DotNetHost(new(requests, replies)).Answer();
        }
        catch (IOException)
        {
            // hcf has closed the pipes.
        }
    }

    /// <summary>Moves a pipe to another descriptor, so that not even native code can disturb it. Returns null on Windows.</summary>
    private static FileStream? Detach(int descriptor, FileAccess access)
    {
        if (OperatingSystem.IsWindows())
        {
            return null;
        }

        FileStream pipe = new(new SafeFileHandle(Duplicate(descriptor), ownsHandle: true), access, bufferSize: 0);
        _ = Duplicate(2, descriptor);
        return pipe;
    }

    [DllImport("libc", EntryPoint = "dup")]
    private static extern int Duplicate(int descriptor);

    [DllImport("libc", EntryPoint = "dup2")]
    private static extern int Duplicate(int descriptor, int target);

    private static (Reply, double[]) Call(object rule, RuleUse use, RemoteDrop drop)
    {
        T As<T>() => rule is T fitting ? fitting
            : throw new RefusalException($"where the study uses it, the class {rule.GetType().Name} must implement {typeof(T).Name}.");
        Array answer = use switch
        {
            RuleUse.Pilots => As<IPilotRule>().Pilots(drop),
            RuleUse.Clusters => As<IClusterRule>().Clusters(drop),
            RuleUse.SitePower => As<ISitePowerRule>().Shares(drop, drop),
            RuleUse.Vectors => As<ICombiningRule>().Vectors(drop, drop.Cluster),
            _ => (Array?)As<IUserPowerRule>().Powers(drop),
        } ?? throw new RefusalException("it gives null.");
        bool isComplex = answer is Complex[,,];
        double[] values = isComplex
            ? MemoryMarshal.Cast<Complex, double>(answer.Cast<Complex>().ToArray()).ToArray()
            : [.. answer.Cast<IConvertible>().Select(entry => entry.ToDouble(null))];
        int[] shape = [.. Enumerable.Range(0, answer.Rank).Select(answer.GetLength)];
        return (new() { Shape = shape, IsComplex = isComplex }, values);
    }

    /// <summary>The error, with the innermost line that belongs to the rule.</summary>
    private static Reply Explain(Exception failure)
    {
        failure = failure is TypeInitializationException or AggregateException ? failure.GetBaseException() : failure;
        StackFrame? own = new StackTrace(failure, fNeedFileInfo: true).GetFrames().FirstOrDefault(frame =>
            frame.GetFileName() is not null && frame.GetMethod() is { } method
            && AssemblyLoadContext.GetLoadContext(method.Module.Assembly) is RuleAssembly);
        return new()
        {
            Error = failure is RefusalException ? failure.Message : $"it threw {failure.GetType().Name}: {failure.Message}",
            File = own?.GetFileName()!.Split('/', '\\')[^1],
            Line = own?.GetFileLineNumber() ?? 0,
        };
    }

    private void Answer()
    {
        pipes.Greet();
        while (true)
        {
            Request request = Receive();
            Reply reply;
            double[] values = [];
            try
            {
                Environment.CurrentDirectory = request.Folder;
                RuleAssembly assembly = _assemblies.GetValueOrDefault(request.Folder) ?? new(request.Folder, request.File);
                _assemblies[request.Folder] = assembly;
                (reply, values) = request.Names is null
                    ? (assembly.Describe(request.Function), [])
                    : Call(assembly.InstanceOf(request.Function, request.Parameters), request.Use, new(Argument));
            }
            catch (Exception failure)
            {
                Console.Error.WriteLine(failure);
                reply = Explain(failure);
            }

            pipes.Write(reply, MessageJson.Default.Reply, values);
            _ofCall.Clear();
        }
    }

    private Request Receive()
    {
        (Request request, ArraySegment<double> values) = pipes.Read(MessageJson.Default.Request, []);
        int start = 0;
        foreach ((string name, ArrayKind kind, int[] shape) in request.Arrays)
        {
            _kept[name] = new(kind, shape, values.Slice(start, (int)RuleArray.LengthOf(kind, shape)));
            start += _kept[name].Values.Count;
        }

        foreach (string name in request.Names ?? [])
        {
            _ofCall[name] = _kept[name];
        }

        return request;
    }

    /// <summary>Asks hcf for an argument that the call did not bring. A rule may call this on any thread.</summary>
    private RuleArray Argument(string name)
    {
        if (_ofCall.TryGetValue(name, out RuleArray? known))
        {
            return known;
        }

        lock (_asking)
        {
            pipes.Write(new Reply { Needs = name }, MessageJson.Default.Reply);
            Request request = Receive();
            return _ofCall.GetValueOrDefault(name)
                ?? throw new RefusalException($"it reads {name}, but {RuleArguments.WhyMissing(name, request.Use)}.");
        }
    }
}
