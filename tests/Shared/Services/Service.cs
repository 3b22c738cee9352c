using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using System.Runtime.InteropServices;

namespace OilSlick.Testing;

/// <summary>A real server process on loopback, which can be stopped, killed and started again on the same port and data.</summary>
internal abstract class Service : IDisposable
{
    protected const int Interrupt = 2;
    protected const int Quit = 3;
    protected const int Terminate = 15;

    private static readonly TimeSpan Longest = TimeSpan.FromMinutes(5);

    // Below the ports that the system hands to outgoing connections, one of which could take it while the service is down.
    private static int lastPort = 12_000 + Random.Shared.Next(18_000);

    private readonly Queue<string> output = new();
    private Process? process;

    public int Port { get; } = FreePort();

    public int ProcessId => process!.Id;

    public bool IsRunning => process is { HasExited: false };

    /// <summary>The latest lines that it wrote.</summary>
    public string Output
    {
        get
        {
            lock (output)
            {
                return string.Join('\n', output);
            }
        }
    }

    protected string Folder { get; } = Directory.CreateTempSubdirectory("oilslick-service-").FullName;

    protected virtual int StopSignal => Terminate;

    public static int FreePort()
    {
        while (true)
        {
            try
            {
                using var socket = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
                socket.Bind(new IPEndPoint(IPAddress.Loopback, Interlocked.Increment(ref lastPort)));
                return ((IPEndPoint)socket.LocalEndPoint!).Port;
            }
            catch (SocketException)
            {
                // Somebody else has it.
            }
        }
    }

    /// <summary>Returns once it answers.</summary>
    public void Start()
    {
        Launch();
        WaitUntilReady();
    }

    public void Launch()
    {
        var command = Command();
        (command.RedirectStandardOutput, command.RedirectStandardError, command.WorkingDirectory) = (true, true, Folder);
        process?.Dispose();
        process = Process.Start(command)!;
        process.OutputDataReceived += Keep;
        process.ErrorDataReceived += Keep;
        process.BeginOutputReadLine();
        process.BeginErrorReadLine();
    }

    public void WaitUntilReady()
    {
        for (var waiting = Stopwatch.StartNew(); !IsReady(); Thread.Sleep(100))
        {
            if (!IsRunning || waiting.Elapsed > Longest)
            {
                throw new InvalidOperationException($"{GetType().Name} did not start:\n{Output}");
            }
        }
    }

    /// <summary>Asks it to stop, and returns its exit status.</summary>
    public int Stop() => End(StopSignal);

    public void Kill() => End(9);

    /// <summary>Freezes it and its children, as a paused machine is frozen. Its connections stay open.</summary>
    public void Pause() => SignalFamily(OperatingSystem.IsLinux() ? 19 : 17);

    public void Resume() => SignalFamily(OperatingSystem.IsLinux() ? 18 : 19);

    public virtual void Dispose()
    {
        if (IsRunning)
        {
            process!.Kill(entireProcessTree: true);
            process.WaitForExit();
        }

        process?.Dispose();
        Directory.Delete(Folder, recursive: true);
    }

    protected abstract ProcessStartInfo Command();

    protected virtual bool IsReady()
    {
        try
        {
            using var client = new TcpClient("127.0.0.1", Port);
            return true;
        }
        catch (SocketException)
        {
            return false;
        }
    }

    protected int End(int signal)
    {
        if (IsRunning && (SendSignal(ProcessId, signal) != 0 && IsRunning || !process!.WaitForExit(Longest)))
        {
            throw new InvalidOperationException($"{GetType().Name} did not stop:\n{Output}");
        }

        return process!.ExitCode;
    }

    [DllImport("libc", EntryPoint = "kill")]
    private static extern int SendSignal(int processId, int signal);

    private void SignalFamily(int signal)
    {
        _ = SendSignal(ProcessId, signal);
        using var children = Process.Start("pkill", [$"-{signal}", "-P", $"{ProcessId}"]);
        children.WaitForExit();
    }

    private void Keep(object sender, DataReceivedEventArgs line)
    {
        lock (output)
        {
            output.Enqueue(line.Data ?? "");
            _ = output.Count > 2_000 && output.TryDequeue(out _);
        }
    }
}
