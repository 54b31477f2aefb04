# Build from the top of the checkout: docker build -f docker/Dockerfile -t hcf .
FROM mcr.microsoft.com/dotnet/sdk:10.0 AS build
COPY . /source
RUN dotnet publish /source/src/Hcf.Cli -c Release -o /opt/hcf

FROM mcr.microsoft.com/dotnet/aspnet:10.0
COPY --from=build /opt/hcf /opt/hcf

# A new volume gets the same owner as the folder on which it is mounted. APP_UID is the unprivileged user of the base image.
RUN install -d -o "$APP_UID" /runs
USER $APP_UID
WORKDIR /runs
EXPOSE 7400
ENTRYPOINT ["dotnet", "/opt/hcf/hcf.dll"]
