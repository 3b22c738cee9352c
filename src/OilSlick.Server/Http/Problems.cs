using System.Text.Json.Nodes;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using OilSlick.Domain;
using OilSlick.Grains;

namespace OilSlick.Server;

/// <summary>A request that cannot be served, and what to tell its sender.</summary>
internal sealed class ProblemException(int status, string detail) : Exception(detail)
{
    public int Status { get; } = status;

    /// <summary>The parameter or member at fault.</summary>
    public string? Parameter { get; private init; }

    public static ProblemException BadParameter(string name, string problem) =>
        new(StatusCodes.Status400BadRequest, $"{name}: {problem}") { Parameter = name };

    public static ProblemException Forbidden(string name, string problem) =>
        new(StatusCodes.Status403Forbidden, $"{name}: {problem}") { Parameter = name };

    public static ProblemException NoSuch(string thing, string id) => new(StatusCodes.Status404NotFound, $"There is no {thing} {id}.");

    public static ProblemException Busy(string limit) => new(StatusCodes.Status429TooManyRequests, $"{limit} Try again shortly.");
}

/// <summary>Gives every error as problem details (RFC 9457).</summary>
internal static partial class Problems
{
    public static async Task HandleAsync(HttpContext context, RequestDelegate next)
    {
        var (request, response) = (context.Request, context.Response);
        try
        {
            await next(context);
            if (!response.HasStarted && response.StatusCode is StatusCodes.Status404NotFound or StatusCodes.Status405MethodNotAllowed)
            {
                await WriteAsync(context, new(response.StatusCode, $"There is no route {request.Method} {request.Path}. /api lists them."));
            }
        }
        catch (Exception failure) when (!response.HasStarted && !context.RequestAborted.IsCancellationRequested)
        {
            await WriteAsync(context, failure switch
            {
                ProblemException problem => problem,
                BadHttpRequestException refusal => new(refusal.StatusCode, refusal.Message),
                InputException refusal => new(StatusCodes.Status422UnprocessableEntity, refusal.Message),
                _ when failure.IsOutage() || failure.IsLoss() => Outage(context, failure),
                _ => Fault(context, failure),
            });
        }
    }

    public static Task WriteAsync(HttpContext context, ProblemException problem)
    {
        var headers = context.Response.Headers;
        (context.Response.StatusCode, headers.ContentDisposition, headers.CacheControl) = (problem.Status, default, default);
        headers.RetryAfter = problem.Status is StatusCodes.Status429TooManyRequests or StatusCodes.Status503ServiceUnavailable ? "1" : null;
        var details = new JsonObject
        {
            ["type"] = "about:blank",
            ["title"] = ReasonPhrases.GetReasonPhrase(problem.Status),
            ["status"] = problem.Status,
            ["detail"] = problem.Message,
        };
        if (problem.Parameter is { } name)
        {
            details["parameter"] = name;
        }

        return context.SendJsonAsync(details, MediaTypes.Problem);
    }

    private static ProblemException Fault(HttpContext context, Exception failure)
    {
        LogFault(context.RequestServices.GetRequiredService<ILogger<WebServer>>(), failure, context.Request.Path);
        return new(StatusCodes.Status500InternalServerError, "The server failed. Its log says why.");
    }

    private static ProblemException Outage(HttpContext context, Exception failure)
    {
        LogOutage(context.RequestServices.GetRequiredService<ILogger<WebServer>>(), context.Request.Path, failure.Message);
        return new(StatusCodes.Status503ServiceUnavailable, "The database, the store or a silo is away. Try again shortly.");
    }

    [LoggerMessage(LogLevel.Warning, "A request for {Path} was put off: {Cause}")]
    private static partial void LogOutage(ILogger logger, PathString path, string cause);

    [LoggerMessage(LogLevel.Error, "A request for {Path} failed")]
    private static partial void LogFault(ILogger logger, Exception failure, PathString path);
}
