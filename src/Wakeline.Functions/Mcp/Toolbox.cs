using System.Collections.Frozen;
using System.Text;
using System.Text.Json;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using ModelContextProtocol;
using ModelContextProtocol.Protocol;
using Wakeline.Core;
using Wakeline.Core.Database;
using Wakeline.Core.Input;
using Wakeline.Core.Keys;
using Wakeline.Functions.Mcp.Tools;

namespace Wakeline.Functions.Mcp;

/// <summary>Lists the tools and calls them. A failure is a result, for the model to read and correct.</summary>
internal sealed partial class Toolbox
{
    // Leaves room for the message around it within the 64 levels that clients read.
    private static readonly JsonDocumentOptions Shallow = new() { MaxDepth = 56 };

    private readonly McpTool[] _all;
    private readonly FrozenDictionary<string, McpTool> _byName;
    private readonly ILogger<Toolbox> _log;

    public Toolbox(IServiceProvider services, ILogger<Toolbox> log)
    {
        T Make<T>() => ActivatorUtilities.CreateInstance<T>(services);

        _all =
        [
            .. Make<TimerTools>().All, .. Make<CommandTools>().All, .. Make<ResultTools>().All,
            .. Make<WorkflowTools>().All, Make<NodeTools>().Describe,
        ];
        (_byName, _log) = (_all.ToFrozenDictionary(tool => tool.Name), log);
    }

    public IEnumerable<Tool> OfferedTo(ApiKey key) =>
        _all.Where(tool => tool.Route.Allows(key) && tool.IsOfUseTo(key)).Select(tool => tool.Describe());

    public async Task<CallToolResult> CallAsync(ApiKey key, string name, JsonElement? given, CancellationToken cancel)
    {
        var tool = _byName.GetValueOrDefault(name) ?? throw new McpProtocolException(
            $"There is no tool \"{name}\". Yours are: {string.Join(", ", OfferedTo(key).Select(one => one.Name))}.",
            McpErrorCode.InvalidParams);
        try
        {
            tool.Route.Require(key, name);
            return Result(key, await tool.Run(new ToolCall(key, tool, given, cancel)), isError: false);
        }
        catch (Exception problem)
        {
            return Result(key, Explain(problem, tool, cancel), isError: true);
        }
    }

    private Dictionary<string, object?> Explain(Exception problem, McpTool tool, CancellationToken cancel)
    {
        var (code, message) = problem switch
        {
            RefusalException { Kind: Refusal.NotFound } refusal =>
                (refusal.Code, $"{refusal.Message} {tool.IfNotFound}".TrimEnd()),
            RefusalException refusal => (refusal.Code, refusal.Message),
            OperationCanceledException when cancel.IsCancellationRequested => ("aborted", "The caller has gone."),
            SchemaTooNewException => ("schema_too_new", problem.Message),
            _ when Postgres.IsUnavailable(problem) =>
                ("database_unavailable", "The database is unavailable. The call is in order; repeat it shortly."),
            _ => Fault(problem, tool),
        };
        var refused = problem as RefusalException;
        var fields = new Dictionary<string, object?>
        {
            ["error"] = message,
            ["code"] = code,
            ["field"] = refused?.Field,
            ["problems"] = refused?.Problems,
        };
        return fields.Concat(refused?.Details ?? []).Where(field => field.Value is not null).ToDictionary();
    }

    private (string Code, string Message) Fault(Exception problem, McpTool tool)
    {
        LogFailed(tool.Name, problem);
        return ("internal_error", "Wakeline failed, through no fault of the call. The server's log has the cause.");
    }

    private static CallToolResult Result(ApiKey key, object value, bool isError)
    {
        var json = key.RedactReply(JsonSerializer.SerializeToUtf8Bytes(value, Json.Options));
        return new CallToolResult
        {
            Content = [new TextContentBlock { Text = Encoding.UTF8.GetString(json) }],
            StructuredContent = JsonBody.TryParse(json, out var structured, Shallow) ? structured : null,
            IsError = isError,
        };
    }

    [LoggerMessage(LogLevel.Error, "The tool {Tool} failed.")]
    private partial void LogFailed(string tool, Exception problem);
}
