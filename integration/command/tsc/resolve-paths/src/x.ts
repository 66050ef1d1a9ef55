export = "beside";
