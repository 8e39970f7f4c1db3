using System.Text.RegularExpressions;
using Acornima;

namespace Wakeline.Workflows.Scripting;

internal static partial class CodeSyntax
{
    /// <summary>For the body of an async function.</summary>
    public static readonly ParserOptions Options = new()
    {
        AllowAwaitOutsideFunction = true,
        AllowReturnOutsideFunction = true,
    };

    /// <summary>The first module that the code names and cannot have, or null. See js/code/environment.js.</summary>
    public static string? FindMissingModule(string code) => Require().Matches(code)
        .Select(call => call.Groups["name"].Value)
        .FirstOrDefault(name => name is not ("buffer" or "crypto" or "url"));

    /// <summary>The first mistake in the body of an async function, or null. V8 does not tell the line.</summary>
    public static ScriptException? FindError(string code)
    {
        try
        {
            new Parser(Options).ParseScript(code);
            return null;
        }
        catch (ParseErrorException error)
        {
            var message = $"The code is not valid JavaScript: {error.Description} [line {error.LineNumber}]";
            return new ScriptException(message) { Line = error.LineNumber };
        }
        catch (InsufficientExecutionStackException)
        {
            return new ScriptException("The code is nested too deeply to be read. Split it into smaller functions.");
        }
    }

    [GeneratedRegex("""\brequire\(\s*['"](node:)?(?<name>[^'"\s]+)['"]\s*\)""", RegexOptions.NonBacktracking)]
    private static partial Regex Require();
}
