using System.Globalization;

namespace Wakeline.Core.Timers;

/// <summary>What a timer's target is given. <paramref name="Fire"/> counts the timer's firings from 1.</summary>
internal sealed record Firing(
    Guid TimerId, string Owner, string Name, string Prompt, RawJson? Data, DateTime DueAt, DateTime FiredAt, int Fire)
{
    /// <summary>A message ready to give to the agent.</summary>
    public string Text => string.Create(
        CultureInfo.InvariantCulture,
        $"Your timer \"{Name}\" was due at {DueAt:s}Z and has gone off. You left yourself this prompt:\n\n{Prompt}");
}
