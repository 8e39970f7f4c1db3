using System.Text.Json;
using CsCheck;
using Wakeline.Core.Channels;
using Wakeline.Core.Channels.Settlement;

namespace Wakeline.Core.Tests.Channels;

public class StandingTests
{
    private static readonly DateTime Now = new(2030, 3, 7, 9, 0, 0, DateTimeKind.Utc);
    private static readonly Lease Lease = new(Guid.NewGuid(), Guid.NewGuid());
    private static readonly Outcome Success = new(new RawJson("1"), Failed: false);
    private static readonly Outcome Failure = Outcome.Failure("broken", "It broke.");

    private static readonly Standing Held = new()
    {
        Id = Lease.CommandId,
        Channel = "jobs",
        State = CommandState.Processing,
        Now = Now,
        Deadline = Now.AddHours(1),
        Attempt = 1,
        MaxAttempts = 3,
        LeaseToken = Lease.Token,
        LeaseExpiresAt = Now.AddSeconds(10),
        CallbackSecret = Guid.NewGuid(),
    };

    [Theory]
    [InlineData("""{"error": "no"}""", true)]
    [InlineData("""{"error": true}""", true)]
    [InlineData("""{"error": {"code": 1}}""", true)]
    [InlineData("""{"error": null}""", false)]
    [InlineData("""{"error": false}""", false)]
    [InlineData("""{"error": ""}""", false)]
    [InlineData("""{"error": {}}""", false)]
    [InlineData("""{"error": []}""", false)]
    [InlineData("""{"data": {"error": "nested"}}""", false)]
    [InlineData("\"error\"", false)]
    public void Only_a_top_level_error_that_says_something_is_a_failure(string result, bool failed) =>
        Assert.Equal(failed, Outcome.Of(JsonElement.Parse(result)).Failed);

    [Fact]
    public void Backoff_doubles_up_to_ten_minutes_and_jitter_takes_off_at_most_half() =>
        Gen.Select(Gen.Int[1, 2000], Gen.Double[0, 1]).ForAll(one =>
        {
            var full = one.Item1 > 10 ? 600 : 1 << (one.Item1 - 1);
            Assert.InRange(Backoff.After(one.Item1, one.Item2).TotalSeconds, full / 2.0, full);
        });

    [Fact]
    public void The_last_attempts_failure_is_the_result()
    {
        var ended = (Held with { Failures = 2 }).Conclude(Failure);
        Assert.Equal((CommandState.Error, Failure.Result), (ended.State, ended.Result));
    }

    [Fact]
    public void A_busy_receiver_uses_no_attempt_and_is_left_alone_for_as_long_as_it_asks()
    {
        var busy = Failure with { Retry = Retry.Free, RetryAfter = TimeSpan.FromSeconds(90) };
        var next = (Held with { MaxAttempts = 1 }).Conclude(busy);
        Assert.Equal((CommandState.Sent, 0, Now.AddSeconds(90)), (next.State, next.Failures, next.RetryAt));
    }

    [Fact]
    public void A_failure_with_no_time_left_for_another_attempt_is_kept_in_place_of_a_timeout() =>
        Assert.Equal(Failure.Result, (Held with { Deadline = Now.AddSeconds(0.4) }).Conclude(Failure).Result);

    [Fact]
    public void A_result_under_an_earlier_lease_changes_nothing() =>
        Assert.Null(new LeaseResult(Lease with { Token = Guid.NewGuid() }, Success).Apply(Held));

    [Fact]
    public void A_doubled_failure_callback_does_not_fail_the_next_attempt()
    {
        var failure = new Callback(new CallbackToken(Held.Id, 1, Held.CallbackSecret!.Value), Failure);
        var secondAttempt = failure.Apply(Held)! with { State = CommandState.Processing, Attempt = 2 };
        Assert.Null(failure.Apply(secondAttempt));
    }

    [Fact]
    public void A_late_failure_callback_does_not_fail_the_next_attempt()
    {
        var late = new Callback(new CallbackToken(Held.Id, 1, Held.CallbackSecret!.Value), Failure);
        Assert.Null(late.Apply(Held with { Attempt = 2, Failures = 1 }));
    }

    [Fact]
    public void A_command_whose_attempts_were_taken_away_is_not_sent_again()
    {
        var last = Held with { Failures = Held.MaxAttempts };
        Assert.Equal(CommandState.Error, last.Conclude(Failure with { Retry = Retry.Free }).State);
        Assert.Equal(CommandState.Error, new HandBack(Lease).Apply(last)?.State);
    }

    [Fact]
    public void A_success_callback_counts_though_its_delivery_seemed_to_fail()
    {
        var awaitingRetry = Held.Conclude(Failure);
        var success = new Callback(new CallbackToken(Held.Id, 1, Held.CallbackSecret!.Value), Success);
        Assert.Equal(CommandState.Completed, success.Apply(awaitingRetry)?.State);
    }

    [Fact]
    public void No_report_changes_a_command_that_has_ended()
    {
        var token = new CallbackToken(Held.Id, 1, Held.CallbackSecret!.Value);
        var report = Gen.OneOf<Report>(
            new LeaseResult(Lease, Success),
            new LeaseResult(Lease, Failure),
            new Callback(token, Success),
            new Callback(token, Failure),
            new HandOver(Lease),
            new HandBack(Lease),
            new Cancellation(Held.Id));
        report.Array[1, 8].ForAll(reports =>
        {
            var command = Held;
            foreach (var one in reports)
            {
                var next = one.Apply(command);
                Assert.True(command.IsOpen || next is null);
                command = next ?? command;
            }
        });
    }
}
