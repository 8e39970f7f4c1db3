using System.CommandLine;
using System.Text;

namespace Wakeline.Cli.Remote;

/// <summary><c>wakeline mcp</c>.</summary>
internal static class McpCommand
{
    public static Command Create()
    {
        var command = new Command("mcp", "Offer a server's MCP tools on standard input and output.");
        command.SetAction(async (_, cancel) =>
        {
            // The protocol is UTF-8 with bare line feeds, whatever the console is set to.
            var utf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
            using var input = new StreamReader(Console.OpenStandardInput(), utf8);
            await using var output = new StreamWriter(Console.OpenStandardOutput(), utf8);
            (output.AutoFlush, output.NewLine) = (true, "\n");

            var (url, key) = RemoteCommand.FindServer();
            using var bridge = new McpBridge(url, key, TextWriter.Synchronized(output));
            await bridge.RunAsync(input, cancel);
            return ExitCode.Done;
        });
        return command;
    }
}
