"""Brings a model into the form that the engines expect. Each step has its way back."""
